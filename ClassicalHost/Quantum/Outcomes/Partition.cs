namespace QuantumRail.Quantum;

/// <summary>
/// Splits a QUBO's variables into digits (its one-hot groups, and each other variable alone), and the digits into blocks that no
/// term and no constraint joins.
/// </summary>
internal sealed class Partition
{
    /// <summary>A union-find forest over the digits, with one tree for each block.</summary>
    private readonly int[] parent;

    /// <param name="qubo">The problem.</param>
    /// <param name="loose">More groups, in each of which at most one variable is 1.</param>
    public Partition(Qubo qubo, IEnumerable<int[]>? loose = null)
    {
        Digits = ListDigits(qubo, loose ?? []);
        DigitOf = new int[qubo.Variables];
        foreach ((int index, int[] digit) in Digits.Index())
        {
            foreach (int variable in digit.Where(variable => variable != Basis.NoVariable))
            {
                DigitOf[variable] = index;
            }
        }

        parent = [.. Enumerable.Range(0, Digits.Length)];
        JoinTermsAndConstraints(qubo);
    }

    /// <summary>For each value of each digit, the variable that is 1, or <see cref="Basis.NoVariable"/>.</summary>
    public int[][] Digits { get; }

    /// <summary>The digit of each variable.</summary>
    public int[] DigitOf { get; }

    /// <summary>How many strings the blocks have, each counted apart. It may be far too many to number.</summary>
    public double Strings => Blocks().Sum(block => block.Aggregate(1.0, (size, digit) => size * digit.Length));

    /// <summary>Puts two variables into one block.</summary>
    public void Join(int a, int b)
    {
        int rootOfA = Root(DigitOf[a]);
        int rootOfB = Root(DigitOf[b]);
        parent[rootOfA] = rootOfB;
    }

    /// <summary>The digits of each block, largest first, so that few of them have short strides.</summary>
    public List<int[][]> Blocks()
    {
        IEnumerable<IEnumerable<int[]>> blocks = Enumerable.Range(0, Digits.Length).GroupBy(Root, digit => Digits[digit]);
        return [.. blocks.Select(block => block.OrderByDescending(digit => digit.Length).ToArray())];
    }

    private static int[][] ListDigits(Qubo qubo, IEnumerable<int[]> loose)
    {
        List<int[]> groups = [.. qubo.OneHot.Select(group => group.ToArray())];
        foreach (int[] group in loose)
        {
            groups.Add([.. group, Basis.NoVariable]);
        }

        IEnumerable<int> free = Enumerable.Range(0, qubo.Variables).Except(groups.SelectMany(group => group));
        return [.. groups, .. free.Select(Basis.FreeDigit)];
    }

    private void JoinTermsAndConstraints(Qubo qubo)
    {
        foreach (Term term in qubo.Terms)
        {
            Join(term.I, term.J);
        }

        foreach (IReadOnlyList<int> set in qubo.ExactlyOne.Concat(qubo.AtMostOne))
        {
            foreach (int member in set)
            {
                Join(set[0], member);
            }
        }
    }

    /// <summary>The root of a digit's tree. Path halving on the way keeps the trees shallow.</summary>
    private int Root(int digit)
    {
        while (parent[digit] != digit)
        {
            int grandparent = parent[parent[digit]];
            parent[digit] = grandparent;
            digit = grandparent;
        }

        return digit;
    }
}
