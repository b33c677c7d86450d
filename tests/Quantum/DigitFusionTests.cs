using System.Numerics;
using System.Runtime.Intrinsics;

namespace QuantumRail.Tests;

/// <summary>The short cuts that the subspace backend takes within one digit, each against the long way.</summary>
public class DigitFusionTests
{
    public static TheoryData<int> Sizes => [2, 3, 4, 5, 9, 16];

    [Theory]
    [MemberData(nameof(Sizes))]
    public void ExchangesAndPhasesFuseAsInTheFullSpace(int size)
    {
        Gate[] gates = RandomRun(size, new Random(size));
        FusedRun expected = SparseFusion.Fuse(gates, [.. Enumerable.Range(0, size)])!;
        FusedRun actual = ExchangeFusion.Fuse(gates, size)!;

        // Two unitaries have an overlap of magnitude 1 only if they differ by no more than a global phase.
        Complex overlap = Inner(actual.Matrix, expected.Matrix) / size;
        Assert.Equal(1, overlap.Magnitude, 1e-12);
        Assert.Equal(expected.Derivatives.Keys.Order(), actual.Derivatives.Keys.Order());
        foreach (int parameter in expected.Derivatives.Keys)
        {
            AssertClose(DerivativeWithoutPhase(expected, parameter, 1), DerivativeWithoutPhase(actual, parameter, overlap));
        }
    }

    [Fact]
    public void RotationsByDifferentAnglesOrSlopesAreNoExchange()
    {
        var rxx = new Gate(GateKind.Rxx, 0, 1, angle: 0.3);
        Gate ryy = rxx with { Kind = GateKind.Ryy };
        Assert.NotNull(ExchangeFusion.Fuse([rxx, ryy], 3));
        Assert.Null(ExchangeFusion.Fuse([rxx], 3));
        Assert.Null(ExchangeFusion.Fuse([rxx, ryy with { Angle = 0.4 }], 3));
        Assert.Null(ExchangeFusion.Fuse([rxx, ryy with { B = 2 }], 3));
        Assert.Null(ExchangeFusion.Fuse([rxx, ryy with { Slope = new Slope(0, 1) }], 3));
    }

    [Theory]
    [InlineData(4, 0.7)]
    [InlineData(6, -3.0)]
    [InlineData(16, 0.001)]
    [InlineData(64, 2.0)]
    public void TheGroverMixerAndItsDerivativeAreAppliedAsRankOne(int size, double angle)
    {
        var gate = new DigitGate(ExchangeFusion.Fuse(GroverMixer(size, angle), size)!);
        Assert.IsType<DiagonalPlusRankOne>(gate.Matrix);
        Assert.IsType<DiagonalPlusRankOne>(Assert.Single(gate.Derivatives).Matrix);

        // I + (exp(iθ) − 1)|W⟩⟨W|, where each entry of |W⟩⟨W| is 1/size.
        Complex update = (Complex.FromPolarCoordinates(1, angle) - 1) / size;
        Complex[] expected = [1 + update, .. Enumerable.Repeat(update, size - 1)];
        AssertClose(expected, Column(gate.Matrix, size, 0));
        AssertClose([.. expected.Select(Complex.Conjugate)], Column(gate.Inverse, size, 0));
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1e-11, false)]
    public void OnlyAMatrixThatIsDiagonalPlusRankOneIsTakenForOne(double flaw, bool isRankOne)
    {
        const int Size = 5;
        var entries = new Complex[Size, Size];
        for (int row = 0; row < Size; row++)
        {
            for (int column = 0; column < Size; column++)
            {
                entries[row, column] = new Complex(1, row) * new Complex(column, -2) / 10;
            }

            entries[row, row] += row;
        }

        entries[4, 3] += flaw;
        DigitMatrix matrix = DigitMatrix.Of(entries);
        Assert.Equal(isRankOne, matrix is DiagonalPlusRankOne);
        for (int k = 0; k < Size; k++)
        {
            IEnumerable<int> others = Enumerable.Range(0, Size);
            AssertClose([.. others.Select(row => entries[row, k])], Column(matrix, Size, k));
            AssertClose([.. others.Select(column => Complex.Conjugate(entries[k, column]))], Column(matrix.Adjoint(), Size, k));
        }
    }

    [Fact]
    public void TheIdentityIsAppliedAsItIs()
    {
        DigitMatrix identity = DigitMatrix.Of(ExchangeFusion.Fuse([], 4)!.Matrix);
        AssertClose([0, 0, 1, 0], Column(identity, 4, 2));
    }

    private static Gate[] Exchange(int a, int b, double angle, Slope slope = default) =>
        [
            new Gate(GateKind.Rxx, a, b, angle: angle) { Slope = slope },
            new Gate(GateKind.Ryy, b, a, angle: angle) { Slope = slope },
        ];

    private static Gate[] RandomRun(int size, Random random)
    {
        var gates = new List<Gate>();
        for (int step = 0; step < 6; step++)
        {
            int a = random.Next(size);
            int b = (a + random.Next(1, size)) % size;
            Slope RandomSlope() => new(random.Next(3), random.NextDouble());
            gates.AddRange(Exchange(a, b, 4 * random.NextDouble(), RandomSlope()));
            gates.Add(new Gate(GateKind.Rz, a, angle: random.NextDouble()) { Slope = RandomSlope() });
            gates.Add(new Gate(GateKind.Rzz, b, a, angle: random.NextDouble()) { Slope = RandomSlope() });
            gates.Add(new Gate(GateKind.Cz, a, b));
            gates.Add(new Gate(GateKind.Tdg, b));
        }

        return [.. gates];
    }

    /// <summary>The ladder that makes the W state undone, a phase on the first qubit, and the ladder again.</summary>
    private static Gate[] GroverMixer(int size, double angle)
    {
        List<Gate> gates = [new Gate(GateKind.Rz, 0, angle: angle) { Slope = new Slope(0, 1) }];
        for (int k = 0; k < size - 1; k++)
        {
            double rung = Math.Acos(1 / Math.Sqrt(size - k));
            gates.InsertRange(0, [new Gate(GateKind.Sdg, k + 1), .. Exchange(k, k + 1, -rung)]);
            gates.AddRange([.. Exchange(k, k + 1, rung), new Gate(GateKind.S, k + 1)]);
        }

        return [.. gates];
    }

    /// <summary>Σ conj(left)·right over all entries.</summary>
    private static Complex Inner(Complex[,] left, Complex[,] right) =>
        left.Cast<Complex>().Zip(right.Cast<Complex>(), (a, b) => Complex.Conjugate(a) * b).Aggregate(Complex.Add);

    /// <summary>A derivative times a phase, less its part along the matrix, which is all that a global phase adds.</summary>
    private static Complex[] DerivativeWithoutPhase(FusedRun run, int parameter, Complex phase)
    {
        Complex[,] derivative = run.Derivatives[parameter];
        Complex along = Inner(run.Matrix, derivative) / run.Matrix.GetLength(0);
        return [.. derivative.Cast<Complex>().Zip(run.Matrix.Cast<Complex>(), (slope, entry) => phase * (slope - along * entry))];
    }

    private static Complex[] Column(DigitMatrix matrix, int size, int column)
    {
        var unit = new ComplexLanes[size];
        unit[column] = new ComplexLanes(Vector512<double>.One, Vector512<double>.Zero);
        var image = new ComplexLanes[size];
        matrix.Apply(unit, stride: 1, image);
        return [.. image.Select(lanes => new Complex(lanes.Real[0], lanes.Imaginary[0]))];
    }

    private static void AssertClose(Complex[] expected, Complex[] actual) =>
        Assert.Equal(expected, actual, (a, b) => (a - b).Magnitude < 1e-12);
}
