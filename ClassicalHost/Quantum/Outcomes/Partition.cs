namespace QuantumRail.Quantum;

/// <summary>
/// Splits a QUBO's variables into digits (its one-hot groups, and each other variable alone), and the digits into blocks that no
/// term and no constraint joins.
/// </summary>
internal sealed class Partition
{
    private readonly int[] parent;

    /// <param name="qubo">The problem.</param>
    /// <param name="loose">More groups, in each of which at most one variable is 1.</param>
    public Partition(Qubo qubo, IEnumerable<int[]>? loose = null)
    {
        int[][] groups =
        [
            .. qubo.OneHot.Select(group => group.ToArray()),
            .. (loose ?? []).Select(group => (int[])[.. group, -1]),
        ];
        var grouped = groups.SelectMany(group => group).ToHashSet();
        Digits = [.. groups, .. Enumerable.Range(0, qubo.Variables).Except(grouped).Select(Basis.FreeDigit)];
        parent = [.. Enumerable.Range(0, Digits.Length)];
        DigitOf = new int[qubo.Variables];
        foreach ((int index, int[] digit) in Digits.Index())
        {
            Array.ForEach([.. digit.Where(variable => variable >= 0)], variable => DigitOf[variable] = index);
        }

        foreach (
            (int a, int b) in qubo
                .Terms.Select(term => (term.I, term.J))
                .Concat(qubo.ExactlyOne.SelectMany(set => set.Select(member => (set[0], member))))
        )
        {
            Join(a, b);
        }
    }

    public int[][] Digits { get; }

    public int[] DigitOf { get; }

    /// <summary>How many strings the blocks have, each counted apart. It may be far too many to number.</summary>
    public double Strings => Blocks().Sum(block => block.Aggregate(1.0, (size, digit) => size * digit.Length));

    /// <summary>Puts two variables into one block.</summary>
    public void Join(int a, int b) => parent[Root(DigitOf[a])] = Root(DigitOf[b]);

    /// <summary>The digits of each block, largest first, so that few of them have short strides.</summary>
    public List<int[][]> Blocks() =>
        [
            .. Digits
                .Index()
                .GroupBy(digit => Root(digit.Index), digit => digit.Item)
                .Select(block => block.OrderByDescending(digit => digit.Length).ToArray()),
        ];

    private int Root(int digit)
    {
        while (parent[digit] != digit)
        {
            digit = parent[digit] = parent[parent[digit]];
        }

        return digit;
    }
}
