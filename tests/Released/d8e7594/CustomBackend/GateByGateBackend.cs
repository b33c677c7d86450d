using System.Numerics;
using QuantumRail;
using QuantumRail.Quantum;

namespace CustomBackend;

/// <summary>The textbook simulator: one array of amplitudes, and one pass over it for each gate. It uses only the public API.</summary>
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
            Apply(gate, state);
        }

        return state;
    }

    /// <inheritdoc/>
    public Distribution Run(Circuit circuit, CancellationToken cancellation = default) =>
        circuit.Qubits <= MostQubits
            ? Distribution.FromAmplitudes(circuit, Simulate(circuit.Qubits, circuit.Gates, cancellation))
            : throw new InputException($"{circuit.Qubits} qubits are more than the {Name} backend's {MostQubits}");

    private static void Apply(Gate gate, Complex[] state)
    {
        Complex[] matrix = [.. gate.ToMatrix().Cast<Complex>()];
        int[] qubits = [gate.A, gate.B, gate.C];
        int size = 1 << gate.Arity;

        // Where each of the gate's basis states lies, counted from the one in which all its qubits are 0.
        int[] offsets =
        [
            .. Enumerable.Range(0, size).Select(bits => Enumerable.Range(0, gate.Arity).Sum(k => (bits >> k & 1) << qubits[k])),
        ];
        (int mask, bool isDiagonal) = (offsets[^1], gate.IsDiagonal);
        Span<Complex> before = stackalloc Complex[size];
        for (int origin = 0; origin < state.Length; origin = ((origin | mask) + 1) & ~mask)
        {
            if (isDiagonal)
            {
                for (int row = 0; row < size; row++)
                {
                    state[origin + offsets[row]] *= matrix[row * size + row];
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
                    sum += matrix[row * size + column] * before[column];
                }

                state[origin + offsets[row]] = sum;
            }
        }
    }
}
