using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>One site of a matrix product state: the entries A[left bond, value, right bond], in that order.</summary>
/// <param name="Wide">The entries with a row for each index of the left bond.</param>
/// <param name="Values">How many values the site has.</param>
internal readonly record struct SiteTensor(ComplexMatrix Wide, int Values)
{
    public int Left => Wide.Rows;

    public int Right => Wide.Columns / Values;

    /// <summary>The entries with a column for each index of the right bond.</summary>
    public ComplexMatrix Tall => Wide.WithRows(Left * Values);

    public static SiteTensor OfTall(ComplexMatrix tall, int values) => new(tall.WithRows(tall.Rows / values), values);

    /// <summary>A copy of the matrix, from left bond to right bond, at one value.</summary>
    public ComplexMatrix At(int value) => Wide.ColumnBlock(value, Right);

    /// <summary>The entries at one index of the left bond and one value.</summary>
    public ComplexMatrix Row(int left, int value) => Wide.Piece(left, value, Right);

    /// <summary>Multiplies the entries of each value by exp(i·phase), in place.</summary>
    public void Turn(double[] phases)
    {
        for (int value = 0; value < Values; value++)
        {
            var factor = Complex.FromPolarCoordinates(1, phases[value]);
            for (int left = 0; left < Left && phases[value] != 0; left++)
            {
                Entrywise.Scale(Row(left, value), factor);
            }
        }
    }

    /// <summary>Re Σ conj(A)·ket·weight(value): the matrix element of a diagonal observable.</summary>
    public double WeightedOverlap(SiteTensor ket, double[] weights)
    {
        double sum = 0;
        for (int value = 0; value < Values; value++)
        {
            for (int left = 0; left < Left && weights[value] != 0; left++)
            {
                sum += weights[value] * Entrywise.Overlap(Row(left, value), ket.Row(left, value)).Real;
            }
        }

        return sum;
    }
}
