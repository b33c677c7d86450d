namespace QuantumRail.Quantum;

/// <summary>Writes a function's value at each string of one chunk.</summary>
internal delegate void ChunkReader(long chunk, Span<double> values);

/// <summary>
/// A numbering of the bit strings of some variables, as a mixed-radix number with the lowest digit first. A free variable is a
/// digit with two values. A one-hot group is a digit with one value for each member. Strings are visited in equal chunks: the
/// low digits vary within a chunk, and the high digits number the chunks.
/// </summary>
internal sealed class Basis
{
    /// <summary>Stands in a digit for the value at which none of its variables is 1.</summary>
    public const int NoVariable = -1;

    /// <summary>Two or three arrays of this many doubles fit the level 1 cache.</summary>
    private const int LargestChunk = 2048;

    /// <param name="digits">For each value of each digit, the variable that is 1, or <see cref="NoVariable"/>.</param>
    public Basis(IReadOnlyList<int[]> digits)
    {
        Variables = [.. digits.SelectMany(digit => digit).Where(variable => variable != NoVariable)];
        PlaceOf = Variables.Index().ToDictionary(variable => variable.Item, variable => variable.Index);
        Digits = [.. digits.Select(PlacesOf)];
        Count = Digits.Aggregate(1L, (count, digit) => checked(count * digit.Length));

        ChunkSize = 1;
        foreach (int[] digit in Digits)
        {
            // A digit that is too large on its own still makes a chunk.
            if (ChunkSize > 1 && ChunkSize * digit.Length > LargestChunk)
            {
                break;
            }

            ChunkSize *= digit.Length;
            LowDigits++;
        }
    }

    public int[] Variables { get; }

    /// <summary>Each variable's place, which is its index in <see cref="Variables"/>.</summary>
    public Dictionary<int, int> PlaceOf { get; }

    /// <summary>For each value of each digit, the place of the variable that is 1, or <see cref="NoVariable"/>.</summary>
    public int[][] Digits { get; }

    /// <summary>How many strings there are.</summary>
    public long Count { get; }

    public int ChunkSize { get; }

    public long Chunks => Count / ChunkSize;

    /// <summary>How many digits vary within a chunk.</summary>
    public int LowDigits { get; }

    public int HighDigits => Digits.Length - LowDigits;

    /// <summary>All strings of so many variables, with variable j as bit j of the number.</summary>
    public static Basis Binary(int variables) => new([.. Enumerable.Range(0, variables).Select(FreeDigit)]);

    public static int[] FreeDigit(int variable) => [NoVariable, variable];

    /// <summary>Sets this basis's variables in <paramref name="bits"/> to the string of the given number.</summary>
    public void Decode(long index, bool[] bits)
    {
        foreach (int[] digit in Digits)
        {
            (index, long chosen) = Math.DivRem(index, digit.Length);
            for (int value = 0; value < digit.Length; value++)
            {
                if (digit[value] != NoVariable)
                {
                    bits[Variables[digit[value]]] = value == chosen;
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
            int value = ValueOf(digit, bits);
            if (value < 0)
            {
                return -1;
            }

            index = index * digit.Length + value;
        }

        return index;
    }

    /// <summary>Writes, for each high digit, the place that is 1 throughout a chunk, or <see cref="NoVariable"/>.</summary>
    public void HighOnes(long chunk, Span<int> ones)
    {
        for (int k = 0; k < HighDigits; k++)
        {
            int[] digit = Digits[LowDigits + k];
            (chunk, long value) = Math.DivRem(chunk, digit.Length);
            ones[k] = digit[value];
        }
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

        return new FormTable(this, form).Read;
    }

    private int[] PlacesOf(int[] digit) =>
        Array.ConvertAll(digit, variable => variable == NoVariable ? NoVariable : PlaceOf[variable]);

    /// <summary>A digit's value in a string, or −1 if it has no value with those bits.</summary>
    private int ValueOf(int[] digit, bool[] bits)
    {
        int[] ones = Array.FindAll(digit, place => place != NoVariable && bits[Variables[place]]);
        return ones switch
        {
            [] => Array.IndexOf(digit, NoVariable),
            [int only] => Array.IndexOf(digit, only),
            _ => -1,
        };
    }
}
