using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>A circuit in the form that the kernels can run: a product state, and then stages.</summary>
/// <param name="Start">The state of each wire before the first stage.</param>
/// <param name="Stages">At least one.</param>
internal sealed record StagedCircuit(QubitState[] Start, IReadOnlyList<Stage> Stages)
{
    /// <summary>The qubits, and any that pad them to the smallest tile. Wire w is bit w of an amplitude's index.</summary>
    public int Wires => Start.Length;
}

/// <summary>The amplitudes of |0⟩ and |1⟩ of a qubit that is not entangled.</summary>
internal readonly record struct QubitState(Complex Zero, Complex One)
{
    public QubitState After(in Gate gate)
    {
        Complex[,] matrix = gate.ToMatrix();
        return new QubitState(matrix[0, 0] * Zero + matrix[0, 1] * One, matrix[1, 0] * Zero + matrix[1, 1] * One);
    }
}

/// <summary>A run of diagonal gates, and then a run of mixing gates.</summary>
internal sealed class Stage(int wires)
{
    public DiagonalRun Diagonal { get; } = new(wires);

    /// <summary>The rest of the diagonal run: phases on three wires or more, which are not quadratic.</summary>
    public List<ControlledPhase> ControlledPhases { get; } = [];

    public List<MixingGate> MixingGates { get; } = [];

    /// <summary>
    /// The product of the cosines that the stage's rotations leave out (see <see cref="ScaledRotation"/>). The diagonal run
    /// multiplies the state by it, at no extra cost.
    /// </summary>
    public double Scale { get; set; } = 1;
}

/// <summary>
/// A gate that moves amplitude between strings. On one wire (A = B) it is the rotation Ry(Angle). On two it is the exchange
/// Rxx(Angle)·Ryy(Angle), which mixes |01⟩ and |10⟩.
/// </summary>
internal readonly record struct MixingGate(int A, int B, double Angle, Slope Slope)
{
    public bool IsRotation => A == B;

    /// <summary>Its wires as a bit mask.</summary>
    public ulong Wires => (1UL << A) | (1UL << B);
}
