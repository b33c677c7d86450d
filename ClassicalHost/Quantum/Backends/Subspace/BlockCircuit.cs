using System.Numerics;
using System.Runtime.InteropServices;

namespace QuantumRail.Quantum;

/// <summary>The gates of one block, fused for the subspace.</summary>
/// <param name="Basis">The block's one-hot states.</param>
/// <param name="Start">The product state that comes first: by digit, the amplitude of each value.</param>
/// <param name="Stages">What follows. A layer of QAOA is one stage.</param>
internal sealed record BlockCircuit(Basis Basis, Complex[][] Start, List<BlockCircuit.Stage> Stages)
{
    /// <summary>Fuses the diagonal gates of each stage of a circuit on the basis's places.</summary>
    public static BlockCircuit Of(Basis basis, DigitCircuit circuit)
    {
        var stages = new List<Stage>();
        foreach ((List<Gate> diagonal, DigitGate?[] gates) in circuit.Stages)
        {
            var run = new DiagonalRun(basis.Variables.Length);
            foreach (ref readonly Gate gate in CollectionsMarshal.AsSpan(diagonal))
            {
                run.Add(gate);
            }

            stages.Add(new Stage(run, gates));
        }

        return new BlockCircuit(basis, circuit.Start, stages);
    }

    /// <summary>A run of diagonal gates, and then a gate or none for each digit.</summary>
    public sealed record Stage(DiagonalRun Diagonal, DigitGate?[] Gates);
}
