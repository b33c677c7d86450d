using System.Numerics;
using QuantumRail;
using QuantumRail.Quantum;

namespace CustomBackend;

/// <summary>The textbook simulator: one array of amplitudes, and one pass over it for each gate.</summary>
public sealed class GateByGateBackend : IBackend
{
    private const int MostQubits = 26;

    /// <inheritdoc/>
    public string Name => "gate-by-gate";

    /// <summary>The state that some gates make of |0…0⟩, with qubit q as bit q of the index.</summary>
    public static Complex[] Simulate(int qubits, IEnumerable<Gate> gates, CancellationToken cancellation = default)
    {
        var state = new Complex[1 << qubits];
        state[0] = 1;
        foreach (Gate gate in gates)
        {
            cancellation.ThrowIfCancellationRequested();
            Apply(gate.ToMatrix(), gate, state);
        }

        return state;
    }

    /// <summary>Multiplies the state by a matrix on the qubits of a gate.</summary>
    public static void Apply(Complex[,] matrix, Gate gate, Complex[] state)
    {
        int[] offsets = Offsets(gate);
        int size = offsets.Length;
        int mask = offsets[^1];
        bool isDiagonal = gate.IsDiagonal;
        Complex[] entries = [.. matrix.Cast<Complex>()];
        Span<Complex> before = stackalloc Complex[size];

        // Setting the gate's bits before adding 1 carries past them, so this visits the states in which they are all 0.
        for (int origin = 0; origin < state.Length; origin = ((origin | mask) + 1) & ~mask)
        {
            if (isDiagonal)
            {
                for (int row = 0; row < size; row++)
                {
                    state[origin + offsets[row]] *= entries[row * size + row];
                }

                continue;
            }

            for (int column = 0; column < size; column++)
            {
                before[column] = state[origin + offsets[column]];
            }

            for (int row = 0; row < size; row++)
            {
                Complex sum = 0;
                for (int column = 0; column < size; column++)
                {
                    sum += entries[row * size + column] * before[column];
                }

                state[origin + offsets[row]] = sum;
            }
        }
    }

    /// <inheritdoc/>
    public double Work(Circuit circuit, CancellationToken cancellation) =>
        circuit.Qubo.Variables <= MostQubits ? 0 : double.PositiveInfinity;

    /// <inheritdoc/>
    public Distribution Run(Circuit circuit, CancellationToken cancellation = default)
    {
        if (circuit.Qubits > MostQubits)
        {
            throw new InputException($"{circuit.Qubits} qubits are more than the {Name} backend's {MostQubits}");
        }

        return Distribution.FromAmplitudes(circuit, Simulate(circuit.Qubits, circuit.Gates, cancellation));
    }

    /// <summary>Where each of the gate's basis states lies, counted from the one in which all its qubits are 0.</summary>
    private static int[] Offsets(Gate gate)
    {
        int[] qubits = [gate.A, gate.B, gate.C];
        int Offset(int bits) => Enumerable.Range(0, gate.Arity).Sum(k => (bits >> k & 1) << qubits[k]);
        return [.. Enumerable.Range(0, 1 << gate.Arity).Select(Offset)];
    }
}
