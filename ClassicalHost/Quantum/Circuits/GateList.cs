using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QuantumRail.Quantum;

/// <summary>A compiled circuit with every angle known.</summary>
/// <param name="Qubits">The variables' qubits, and any helpers that the compiler added.</param>
/// <param name="Gates">The gates in order.</param>
/// <param name="Measured">For each variable, the qubit that holds it at the end.</param>
internal sealed record GateList(int Qubits, Gate[] Gates, int[] Measured)
{
    /// <summary>Slopes number these after the circuit's parameters.</summary>
    public Join[] Joins { get; init; } = [];

    /// <summary>Room for a derivative by everything that a slope may name.</summary>
    public double[] BlankGradient(Circuit circuit) => new double[circuit.Parameters.Length + Joins.Length];

    /// <summary>Takes such derivatives back through the joins, last first, and returns those by the parameters.</summary>
    public double[] ByParameters(double[] gradient)
    {
        int parameters = gradient.Length - Joins.Length;
        for (int join = Joins.Length - 1; join >= 0; join--)
        {
            (Slope left, Slope right) = Joins[join];
            gradient[left.Parameter] += left.Rate * gradient[parameters + join];
            gradient[right.Parameter] += right.Rate * gradient[parameters + join];
        }

        return gradient[..parameters];
    }

    /// <summary>
    /// The same circuit as a simulator wants it: no SWAP, since renaming qubits is free; variable j on qubit j throughout; and
    /// CX·Rz·CX recognised as the diagonal gate that it is.
    /// </summary>
    public GateList Untangled()
    {
        if (IsUntangled())
        {
            return this;
        }

        int[] wireAt = [.. Enumerable.Range(0, Qubits)];
        var gates = new List<Gate>(Gates.Length);
        foreach (Gate gate in Gates)
        {
            if (gate.Kind == GateKind.Swap)
            {
                (wireAt[gate.A], wireAt[gate.B]) = (wireAt[gate.B], wireAt[gate.A]);
            }
            else
            {
                AppendFused(gates, gate.On(wireAt));
            }
        }

        int[] names = NamesByFinalPlace(wireAt);
        var renamed = new Gate[gates.Count];
        for (int k = 0; k < renamed.Length; k++)
        {
            renamed[k] = gates[k].On(names);
        }

        return new GateList(Qubits, renamed, [.. Enumerable.Range(0, Measured.Length)]);
    }

    /// <summary>Whether a gate is the last of CX·Rz·CX.</summary>
    [MethodImpl(Jit.Inline)]
    private static bool ClosesZz(ReadOnlySpan<Gate> earlier, in Gate gate) =>
        gate.Kind == GateKind.Cx
        && earlier is [.., Gate opening, { Kind: GateKind.Rz } between]
        && opening == gate
        && between.A == gate.B;

    /// <summary>Appends a gate. If it closes CX·Rz·CX, the three become one Rzz.</summary>
    private static void AppendFused(List<Gate> gates, Gate gate)
    {
        if (!ClosesZz(CollectionsMarshal.AsSpan(gates), gate))
        {
            gates.Add(gate);
            return;
        }

        Gate zz = gates[^1] with { Kind = GateKind.Rzz, A = gate.A, B = gate.B };
        gates.RemoveRange(gates.Count - 2, 2);
        gates.Add(zz);
    }

    /// <summary>Most circuits are, and a look costs far less than a copy.</summary>
    private bool IsUntangled()
    {
        for (int k = 0; k < Gates.Length; k++)
        {
            if (Gates[k].Kind == GateKind.Swap || ClosesZz(Gates.AsSpan(0, k), Gates[k]))
            {
                return false;
            }
        }

        return Measured.SequenceEqual(Enumerable.Range(0, Measured.Length));
    }

    /// <summary>
    /// All wires start alike, so each can be named for where it ends: the variables first, and then the helpers.
    /// </summary>
    private int[] NamesByFinalPlace(int[] wireAt)
    {
        var names = new int[Qubits];
        foreach ((int name, int qubit) in Measured.Union(Enumerable.Range(0, Qubits)).Index())
        {
            names[wireAt[qubit]] = name;
        }

        return names;
    }
}
