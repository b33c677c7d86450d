namespace QuantumRail.Quantum;

/// <summary>Writes a function's value at each string of one chunk.</summary>
internal delegate void ChunkReader(long chunk, Span<double> values);

/// <summary>
/// A numbering of the bit strings of some variables, as a mixed-radix number with the lowest digit first. A free variable is a
/// digit with two values. A one-hot group is a digit with one value for each member. Strings are visited in equal chunks.
/// </summary>
internal sealed class Basis
{
    private const int LargestChunk = 2048;
    private readonly int lowDigits;

    /// <param name="digits">For each value of each digit, the variable that is 1, or −1 for none.</param>
    public Basis(IReadOnlyList<int[]> digits)
    {
        Variables = [.. digits.SelectMany(digit => digit).Where(variable => variable >= 0)];
        PlaceOf = Variables.Index().ToDictionary(variable => variable.Item, variable => variable.Index);
        Digits = [.. digits.Select(digit => Array.ConvertAll(digit, variable => variable < 0 ? -1 : PlaceOf[variable]))];
        Count = Digits.Aggregate(1L, (count, digit) => checked(count * digit.Length));
        for (
            ChunkSize = 1;
            lowDigits < Digits.Length && (ChunkSize == 1 || ChunkSize * Digits[lowDigits].Length <= LargestChunk);
            lowDigits++
        )
        {
            ChunkSize *= Digits[lowDigits].Length;
        }
    }

    public int[] Variables { get; }

    /// <summary>Each variable's index in <see cref="Variables"/>, by which <see cref="Digits"/> and forms know it.</summary>
    public Dictionary<int, int> PlaceOf { get; }

    public int[][] Digits { get; }

    public long Count { get; }

    public int ChunkSize { get; }

    /// <summary>All strings of the first <paramref name="variables"/> variables, with variable j as bit j of the number.</summary>
    public static Basis Binary(int variables) => new([.. Enumerable.Range(0, variables).Select(FreeDigit)]);

    public static int[] FreeDigit(int variable) => [-1, variable];

    /// <summary>Sets this basis's variables in <paramref name="bits"/> to the string of the given number.</summary>
    public void Decode(long index, bool[] bits)
    {
        foreach (int[] digit in Digits)
        {
            (index, long value) = Math.DivRem(index, digit.Length);
            for (int option = 0; option < digit.Length; option++)
            {
                if (digit[option] >= 0)
                {
                    bits[Variables[digit[option]]] = option == value;
                }
            }
        }
    }

    /// <summary>The number of a string, or −1 if a group of this basis is not one-hot in it.</summary>
    public long IndexOf(bool[] bits)
    {
        long index = 0;
        foreach (int[] digit in Digits.Reverse())
        {
            int[] ones = Array.FindAll(digit, place => place >= 0 && bits[Variables[place]]);
            int value = ones.Length > 1 ? -1 : Array.IndexOf(digit, ones.FirstOrDefault(-1));
            if (value < 0)
            {
                return -1;
            }

            index = index * digit.Length + value;
        }

        return index;
    }

    /// <summary>Tabulates the sum of those terms that lie within this basis's variables.</summary>
    public ChunkReader Tabulate(IEnumerable<Term> terms)
    {
        var form = new QuadraticForm(Variables.Length);
        foreach (Term term in terms)
        {
            if (PlaceOf.TryGetValue(term.I, out int i) && PlaceOf.TryGetValue(term.J, out int j))
            {
                form.Add(i, j, term.Weight);
            }
        }

        return Tabulate(form);
    }

    /// <summary>
    /// Tabulates a quadratic form at a constant cost for each string. Within a chunk the high digits are fixed, so the form is a
    /// table over the low digits, the same for all chunks, plus a linear function of them.
    /// </summary>
    public ChunkReader Tabulate(QuadraticForm form)
    {
        double[] table = new double[ChunkSize],
            linear = new double[ChunkSize];
        for (int k = 0, size = 1; k < lowDigits; size *= Digits[k++].Length)
        {
            for (int option = Digits[k].Length - 1; option >= 0; option--)
            {
                int one = Digits[k][option];
                FillLinear(linear, k, form, [one], one < 0 ? 0 : form[one, one]);
                SpanMath.Add(table.AsSpan(0, size), linear, table.AsSpan(option * size));
            }
        }

        return (chunk, values) =>
        {
            Span<int> ones = stackalloc int[Digits.Length - lowDigits];
            for (int k = 0; k < ones.Length; k++)
            {
                (chunk, long value) = Math.DivRem(chunk, Digits[lowDigits + k].Length);
                ones[k] = Digits[lowDigits + k][value];
            }

            FillLinear(values, lowDigits, form, ones, form.Value(ones));
            SpanMath.Add(table, values, values);
        };
    }

    /// <summary>Fills in, by doubling, a constant plus the couplings of the first digits to some fixed ones.</summary>
    private void FillLinear(Span<double> values, int digits, QuadraticForm form, ReadOnlySpan<int> ones, double constant)
    {
        values[0] = constant;
        for (int k = 0, size = 1; k < digits; size *= Digits[k++].Length)
        {
            for (int option = Digits[k].Length - 1; option >= 0; option--)
            {
                int one = Digits[k][option];
                if (one >= 0 || option > 0)
                {
                    SpanMath.Add(values[..size], one < 0 ? 0 : form.Coupling(one, ones), values[(option * size)..]);
                }
            }
        }
    }
}
