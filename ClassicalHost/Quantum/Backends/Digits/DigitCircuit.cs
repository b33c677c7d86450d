using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>A circuit of any size that keeps its groups one-hot, with the gates within each digit fused.</summary>
/// <param name="Digits">For each value of each digit, the qubit that is 1, or <see cref="Basis.NoVariable"/>.</param>
/// <param name="Start">The product state that comes first: by digit, the amplitude of each value.</param>
/// <param name="Stages">What follows. A layer of QAOA is one stage.</param>
internal sealed record DigitCircuit(int[][] Digits, Complex[][] Start, List<DigitCircuit.Stage> Stages)
{
    /// <summary>Why a gate has no place in such a circuit, or null if it has one.</summary>
    /// <param name="gate">The gate.</param>
    /// <param name="digitOf">The digit of each qubit.</param>
    public static string? Obstacle(in Gate gate, int[] digitOf)
    {
        if (gate.IsDiagonal)
        {
            return null;
        }

        bool secondIsOutside = gate.Arity >= 2 && digitOf[gate.B] != digitOf[gate.A];
        bool thirdIsOutside = gate.Arity == 3 && digitOf[gate.C] != digitOf[gate.A];
        if (!secondIsOutside && !thirdIsOutside)
        {
            return null;
        }

        return $"its {gate.Kind} on variables {string.Join(" and ", gate.Qubits)} moves amplitude between groups";
    }

    /// <summary>Diagonal gates, and then a gate or none for each digit.</summary>
    public sealed record Stage(List<Gate> Diagonal, DigitGate?[] Gates);
}
