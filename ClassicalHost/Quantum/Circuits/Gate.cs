using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>One gate, as the Q# compiler emitted it.</summary>
public readonly record struct Gate
{
    internal Gate(GateKind kind, int a, int b = -1, int c = -1, double angle = 0)
    {
        Kind = kind;
        A = a;
        B = b;
        C = c;
        Angle = angle;
    }

    /// <summary>Which gate it is.</summary>
    public GateKind Kind { get; internal init; }

    /// <summary>The first qubit.</summary>
    public int A { get; internal init; }

    /// <summary>The second qubit, or −1.</summary>
    public int B { get; internal init; }

    /// <summary>The third qubit, or −1.</summary>
    public int C { get; internal init; }

    /// <summary>θ in radians for a rotation, and 0 for any other gate.</summary>
    public double Angle { get; internal init; }

    /// <summary>How many qubits it acts on: 1, 2 or 3.</summary>
    public int Arity =>
        this switch
        {
            { B: < 0 } => 1,
            { C: < 0 } => 2,
            _ => 3,
        };

    /// <summary>Whether it changes phases only.</summary>
    public bool IsDiagonal =>
        Kind is GateKind.Z or GateKind.S or GateKind.Sdg or GateKind.T or GateKind.Tdg
            or GateKind.Rz or GateKind.Cz or GateKind.Rzz;

    /// <summary>How the angle depends on the circuit's γ and β. It is set only when a gradient is wanted.</summary>
    internal Slope Slope { get; init; }

    internal bool IsRotation => Kind is GateKind.Rx or GateKind.Ry or GateKind.Rz or GateKind.Rxx or GateKind.Ryy or GateKind.Rzz;

    internal int[] Qubits => ((ReadOnlySpan<int>)[A, B, C])[..Arity].ToArray();

    /// <summary>The unitary, by row and column. Bit 0 of an index is qubit <see cref="A"/>, bit 1 is B and bit 2 is C.</summary>
    public Complex[,] ToMatrix()
    {
        int size = 1 << Arity;
        var matrix = new Complex[size, size];
        for (int column = 0; column < size; column++)
        {
            (Complex stay, int row, Complex move) = Column(column);
            matrix[column, column] += stay;
            matrix[row, column] += move;
        }

        return matrix;
    }

    /// <summary>The phase of |1⟩ relative to |0⟩ under a diagonal gate on one qubit.</summary>
    internal static double PhaseOfOne(GateKind kind, double angle) =>
        kind switch
        {
            GateKind.Z => Math.PI,
            GateKind.S => Math.PI / 2,
            GateKind.Sdg => -Math.PI / 2,
            GateKind.T => Math.PI / 4,
            GateKind.Tdg => -Math.PI / 4,
            GateKind.Rz => angle,
            _ => throw new ArgumentException($"{kind} is not a diagonal gate on one qubit.", nameof(kind)),
        };

    /// <summary>The phase that a diagonal gate adds for each of its qubits that is 1, and what it adds if two are.</summary>
    internal static (double OfEach, double OfBoth) Phases(GateKind kind, double angle)
    {
        if (kind == GateKind.Rzz)
        {
            // The phase is θ where the bits differ, and a xor b = a + b − 2ab.
            return (angle, -2 * angle);
        }

        return kind == GateKind.Cz ? (0, Math.PI) : (PhaseOfOne(kind, angle), 0);
    }

    /// <summary>Every gate here sends a basis state to Stay·|bits⟩ + Move·|Other⟩.</summary>
    internal (Complex Stay, int Other, Complex Move) Column(int bits)
    {
        (double sin, double cos) = Math.SinCos(Angle / 2);
        Complex i = Complex.ImaginaryOne;

        // The eigenvalues of Z on qubits A and B.
        double za = 1 - 2 * (bits & 1);
        double zb = 1 - (bits & 2);
        return Kind switch
        {
            GateKind.H => (za * Math.Sqrt(0.5), bits ^ 1, Math.Sqrt(0.5)),
            GateKind.X => (0, bits ^ 1, 1),
            GateKind.Y => (0, bits ^ 1, za * i),
            GateKind.Sx => ((1 + i) / 2, bits ^ 1, (1 - i) / 2),
            GateKind.Rx => (cos, bits ^ 1, -i * sin),
            GateKind.Ry => (cos, bits ^ 1, za * sin),
            GateKind.Rz => (cos - i * za * sin, bits, 0),
            GateKind.Cx => (0, za > 0 ? bits : bits ^ 2, 1),
            GateKind.Cy => za > 0 ? (1, bits, 0) : (0, bits ^ 2, zb * i),
            GateKind.Cz => (bits == 3 ? -1 : 1, bits, 0),
            GateKind.Swap => (0, za == zb ? bits : bits ^ 3, 1),
            GateKind.Rxx => (cos, bits ^ 3, -i * sin),
            GateKind.Ryy => (cos, bits ^ 3, i * za * zb * sin),
            GateKind.Rzz => (cos - i * za * zb * sin, bits, 0),
            GateKind.Ccx => (0, (bits & 3) == 3 ? bits ^ 4 : bits, 1),
            GateKind.Z or GateKind.S or GateKind.Sdg or GateKind.T or GateKind.Tdg =>
                (Complex.FromPolarCoordinates(1, bits * PhaseOfOne(Kind, 0)), bits, 0),
        };
    }

    /// <summary>The same gate with qubit q renamed to <c>names[q]</c>.</summary>
    internal Gate On(int[] names) => this with { A = names[A], B = B < 0 ? B : names[B], C = C < 0 ? C : names[C] };
}
