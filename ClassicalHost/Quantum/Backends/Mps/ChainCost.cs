namespace QuantumRail.Quantum;

/// <summary>What a chain may take in memory and time, if every bond is as large as it can be.</summary>
internal static class ChainCost
{
    private const int BytesPerEntry = 16;

    /// <summary>Less than this is taken to fit. Asking the system would take longer than a small run.</summary>
    private const double AlwaysFitsBytes = 64 << 20;

    /// <summary>The tensors, a star's environments, and as much again that the garbage collector has yet to free.</summary>
    private const int CopiesOfState = 4;

    /// <summary>The branches of one site are the largest matrix. A few earlier ones may not have been freed.</summary>
    private const int CopiesOfBranches = 4;

    /// <summary>A step of a star takes about this many products of the size classes × the site's values × bond³.</summary>
    private const int ProductsInStep = 7;

    public static bool Fits(int[][] digits, int bond)
    {
        double bytes = Bytes(digits, bond);
        bool fitsInArrays = 2 * Branches(digits, bond) <= Array.MaxLength;
        return bytes <= AlwaysFitsBytes || (fitsInArrays && bytes <= SystemMemory.FreeBytes());
    }

    /// <summary>Refuses, before anything is allocated, unless the state fits.</summary>
    public static void RequireRoom(int[][] digits, int bond)
    {
        if (Fits(digits, bond))
        {
            return;
        }

        int smaller = bond / 2;
        while (smaller > 1 && !Fits(digits, smaller))
        {
            smaller /= 2;
        }

        string sites = Spelling.Count(digits.Length, "site");
        throw new InputException(
            $"`Bond`: at bond {bond}, {sites} may need {Spelling.Bytes(Bytes(digits, bond))} on the mps backend, "
                + $"and {Spelling.Bytes(SystemMemory.FreeBytes())} is free. Try `Bond = {Math.Max(1, smaller)}`."
        );
    }

    /// <summary>The multiplications of one layer.</summary>
    public static double Work(Chain chain, int bond)
    {
        double work = 0;
        foreach (Star star in chain.Energy.Stars.OfType<Star>())
        {
            foreach ((int index, Star.Step step) in star.Steps.Index())
            {
                work += step.Classes * chain.Sites[star.Hub + 1 + index].Length;
            }
        }

        return ProductsInStep * work * Math.Pow(LargestBond(chain.Sites, bond), 3);
    }

    /// <summary>No cut has more Schmidt values than the square root of the number of strings.</summary>
    private static double LargestBond(int[][] digits, int bond) =>
        Math.Min(bond, Math.Pow(2, digits.Sum(digit => Math.Log2(digit.Length)) / 2));

    private static double Branches(int[][] digits, int bond) =>
        Math.Pow(digits.Max(digit => digit.Length) * LargestBond(digits, bond), 2);

    private static double Bytes(int[][] digits, int bond)
    {
        double state = digits.Sum(digit => digit.Length) * Math.Pow(LargestBond(digits, bond), 2);
        return BytesPerEntry * (CopiesOfState * state + CopiesOfBranches * Branches(digits, bond));
    }
}
