using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// The values of a quadratic form on a basis, at a constant cost for each string. Within a chunk the high digits are fixed, so
/// the form is a table over the low digits, the same for all chunks, plus a linear function of them.
/// </summary>
internal sealed class FormTable
{
    /// <summary>A chunk is read in rows. On a shorter one, a vector loop would spend too much of its time starting.</summary>
    private const int ShortestRow = 128;

    private readonly Basis basis;
    private readonly QuadraticForm form;

    /// <summary>How many digits vary within a row.</summary>
    private readonly int rowDigits;

    private readonly int rowLength = 1;

    /// <param name="basis">The strings.</param>
    /// <param name="form">A function of the basis's places.</param>
    public FormTable(Basis basis, QuadraticForm form)
    {
        this.basis = basis;
        this.form = form;
        LowTerms = TabulateLowTerms();
        while (rowDigits < basis.LowDigits && rowLength < ShortestRow)
        {
            rowLength *= basis.Digits[rowDigits].Length;
            rowDigits++;
        }
    }

    /// <summary>For each string of a chunk, the sum of the terms that lie within the low digits.</summary>
    public double[] LowTerms { get; }

    /// <summary>Writes the form's value at each string of a chunk.</summary>
    [MethodImpl(Jit.Hot)]
    public void Read(long chunk, Span<double> values)
    {
        Span<int> highOnes = stackalloc int[basis.HighDigits];
        basis.HighOnes(chunk, highOnes);

        // A linear function is the sum of a part that varies by column and a part that varies by row.
        Span<double> ofColumn = stackalloc double[rowLength];
        Span<double> ofRow = stackalloc double[basis.ChunkSize / rowLength];
        FillLinear(ofColumn, ..rowDigits, highOnes, constant: 0);
        FillLinear(ofRow, rowDigits..basis.LowDigits, highOnes, form.Value(highOnes));
        for (int row = 0; row < ofRow.Length; row++)
        {
            int start = row * rowLength;
            Add(ofColumn, LowTerms.AsSpan(start), ofRow[row], values[start..]);
        }
    }

    /// <summary>left + right + constant in one pass, where the library would take two.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Add(ReadOnlySpan<double> left, ReadOnlySpan<double> right, double constant, Span<double> sum)
    {
        ReadOnlySpan<Vector<double>> x = ComplexSpan.Vectors(left);
        ReadOnlySpan<Vector<double>> y = ComplexSpan.Vectors(right)[..x.Length];
        Span<Vector<double>> z = ComplexSpan.Vectors(sum)[..x.Length];
        var c = Vector.Create(constant);
        for (int i = 0; i < x.Length; i++)
        {
            z[i] = x[i] + y[i] + c;
        }

        for (int i = x.Length * Vector<double>.Count; i < left.Length; i++)
        {
            sum[i] = left[i] + right[i] + constant;
        }
    }

    /// <summary>Grows the table by one digit at a time: each of its values adds its own weight and its couplings.</summary>
    private double[] TabulateLowTerms()
    {
        double[] table = GC.AllocateUninitializedArray<double>(basis.ChunkSize);
        Span<double> added = stackalloc double[basis.ChunkSize];
        table[0] = 0;
        int filled = 1;
        for (int k = 0; k < basis.LowDigits; k++)
        {
            int[] digit = basis.Digits[k];

            // Value 0 comes last, because it overwrites what the others are made from.
            for (int value = digit.Length - 1; value >= 0; value--)
            {
                int place = digit[value];
                FillLinear(added, ..k, [place], form.Value([place]));
                TensorPrimitives.Add(table.AsSpan(0, filled), added[..filled], table.AsSpan(value * filled));
            }

            filled *= digit.Length;
        }

        return table;
    }

    /// <summary>Writes, for each string of some digits, a constant plus its couplings to some places that are 1.</summary>
    [MethodImpl(Jit.Hot)]
    private void FillLinear(Span<double> values, Range digits, ReadOnlySpan<int> ones, double constant)
    {
        values[0] = constant;
        int filled = 1;
        foreach (int[] digit in basis.Digits.AsSpan(digits))
        {
            for (int value = digit.Length - 1; value >= 0; value--)
            {
                Span<double> part = values[(value * filled)..];
                if (digit[value] != Basis.NoVariable)
                {
                    TensorPrimitives.Add(values[..filled], form.Coupling(digit[value], ones), part);
                }
                else if (value > 0)
                {
                    values[..filled].CopyTo(part);
                }
            }

            filled *= digit.Length;
        }
    }
}
