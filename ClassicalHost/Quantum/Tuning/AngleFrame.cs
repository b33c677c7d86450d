using MathNet.Numerics.Interpolation;
using MathNet.Numerics.LinearAlgebra;

namespace QuantumRail.Quantum;

/// <summary>
/// The coordinates in which an optimiser sees the angles of one depth: the angles themselves with γ rescaled, or the amplitudes
/// of their sines and cosines (Zhou et al., 2020).
/// </summary>
internal sealed class AngleFrame(int layers, double gammaUnit, bool fourier)
{
    /// <summary>Turns coordinates into the angles γ_1…γ_p, β_1…β_p.</summary>
    public Matrix<double> Matrix { get; private init; } =
        (gammaUnit * Waves(layers, fourier, Math.Sin)).DiagonalStack(Waves(layers, fourier, Math.Cos));

    /// <summary>The frame of any ansatz in which each parameter is only rescaled.</summary>
    public static AngleFrame Rescaling(Ansatz ansatz, int layers, double gammaUnit)
    {
        if (ansatz.IsQaoa)
        {
            return new AngleFrame(layers, gammaUnit, fourier: false);
        }

        double[] units = ansatz.RolesAt(layers, CancellationToken.None).Units(gammaUnit);
        return new AngleFrame(1, gammaUnit, fourier: false) { Matrix = Matrix<double>.Build.DiagonalOfDiagonalArray(units) };
    }

    public Vector<double> Coordinates(double[] angles)
    {
        Vector<double> vector = Vector<double>.Build.Dense(angles);
        return Matrix.Storage.IsDense ? Matrix.Solve(vector) : vector.PointwiseDivide(Matrix.Diagonal());
    }

    public double[] Angles(Vector<double> coordinates) => [.. Matrix * coordinates];

    /// <summary>The coordinates to start from, given good angles for one layer fewer.</summary>
    public Vector<double> Deepen(double[] angles)
    {
        int fewer = layers - 1;
        if (!fourier)
        {
            return Coordinates([.. Stretch(angles[..fewer], layers), .. Stretch(angles[fewer..], layers)]);
        }

        double[] amplitudes = [.. new AngleFrame(fewer, gammaUnit, fourier).Coordinates(angles)];
        return Vector<double>.Build.Dense([.. amplitudes[..fewer], 0, .. amplitudes[fewer..], 0]);
    }

    /// <summary>The same curve, at another number of points.</summary>
    public static IEnumerable<double> Stretch(double[] angles, int points)
    {
        if (angles.Length == 1 || points == 1)
        {
            return Enumerable.Repeat(angles.Average(), points);
        }

        var curve = LinearSpline.InterpolateSorted([.. angles.Select((_, l) => l / (angles.Length - 1.0))], angles);
        return Enumerable.Range(0, points).Select(l => curve.Interpolate(l / (points - 1.0)));
    }

    private static Matrix<double> Waves(int layers, bool fourier, Func<double, double> wave) =>
        fourier
            ? Matrix<double>.Build.Dense(layers, layers, (l, k) => wave((k + 0.5) * (l + 0.5) * Math.PI / layers))
            : Matrix<double>.Build.DenseIdentity(layers);
}
