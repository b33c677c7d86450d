using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace QuantumRail.Quantum;

/// <summary>
/// Arithmetic on tables with the shape of a digit's density matrix. For a digit of d values, entry u·d + u′ belongs to |u⟩⟨u′|.
/// The entries are packed into lanes, and products are taken entry by entry.
/// </summary>
internal static class Coherences
{
    /// <summary>How many <see cref="ComplexLanes"/> a table takes, for a digit of so many values.</summary>
    public static int Width(int values) => (values * values + ComplexLanes.Count - 1) / ComplexLanes.Count;

    [MethodImpl(Jit.Inline)]
    public static Complex Entry(ReadOnlySpan<ComplexLanes> table, int index)
    {
        ReadOnlySpan<double> parts = MemoryMarshal.Cast<ComplexLanes, double>(table);
        int place = PlaceOfRealPart(index);
        return new Complex(parts[place], parts[place + ComplexLanes.Count]);
    }

    public static void FillWithOnes(Span<ComplexLanes> table) =>
        table.Fill(new ComplexLanes(Vector512<double>.One, Vector512<double>.Zero));

    /// <summary>Writes factor·|ket⟩⟨bra|.</summary>
    [MethodImpl(Jit.Hot)]
    public static void WriteOuter(double factor, ReadOnlySpan<Complex> ket, ReadOnlySpan<Complex> bra, Span<ComplexLanes> table)
    {
        Span<double> parts = MemoryMarshal.Cast<ComplexLanes, double>(table);
        for (int row = 0; row < ket.Length; row++)
        {
            Complex scaled = factor * ket[row];
            for (int column = 0; column < bra.Length; column++)
            {
                Complex entry = scaled * Complex.Conjugate(bra[column]);
                int place = PlaceOfRealPart(row * bra.Length + column);
                parts[place] = entry.Real;
                parts[place + ComplexLanes.Count] = entry.Imaginary;
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    public static void Multiply(Span<ComplexLanes> table, ReadOnlySpan<ComplexLanes> factors)
    {
        for (int k = 0; k < table.Length; k++)
        {
            table[k] *= factors[k];
        }
    }

    /// <summary>Multiplies a table by Σ_w weights[w]·terms[w], where the terms are tables that lie one after another.</summary>
    [MethodImpl(Jit.Hot)]
    public static void MultiplyBySum(Span<ComplexLanes> table, ReadOnlySpan<Complex> weights, ReadOnlySpan<ComplexLanes> terms)
    {
        for (int k = 0; k < table.Length; k++)
        {
            ComplexLanes sum = default;
            for (int term = 0; term < weights.Length; term++)
            {
                sum = sum.PlusProduct(weights[term], terms[term * table.Length + k]);
            }

            table[k] *= sum;
        }
    }

    /// <summary>The sum of the products of the entries, with neither conjugated.</summary>
    [MethodImpl(Jit.Hot)]
    public static Complex Dot(ReadOnlySpan<ComplexLanes> left, ReadOnlySpan<ComplexLanes> right)
    {
        ComplexLanes sum = default;
        for (int k = 0; k < left.Length; k++)
        {
            sum += left[k] * right[k];
        }

        return new Complex(Vector512.Sum(sum.Real), Vector512.Sum(sum.Imaginary));
    }

    /// <summary>In memory, eight real parts are followed by their eight imaginary parts.</summary>
    [MethodImpl(Jit.Inline)]
    private static int PlaceOfRealPart(int index) => index + index / ComplexLanes.Count * ComplexLanes.Count;
}
