namespace QuantumRail.Optimization;

/// <summary>The best few answers seen, best first, no two of the same cost.</summary>
internal sealed class Elite
{
    private const int Size = 3;

    /// <summary>Costs closer than this, relative to their size, may differ only in the order of their sums.</summary>
    private const double Rounding = 1e-11;

    private readonly List<Candidate> members = [];

    public IReadOnlyList<Candidate> Members => members;

    public double BestCost => members.Count > 0 ? members[0].Cost : double.PositiveInfinity;

    /// <summary>Whether one cost is below another by more than rounding.</summary>
    public static bool IsBetter(double cost, double than) => cost + Rounding * Math.Abs(cost) < than;

    /// <summary>Whether an answer of this cost would be kept. Asking first saves copying the genes of the rest.</summary>
    public bool Wants(double cost)
    {
        int place = PlaceOf(cost);
        bool isNewCost = place == members.Count || IsBetter(cost, members[place].Cost);
        return place < Size && isNewCost;
    }

    public void Offer(Candidate candidate)
    {
        if (!Wants(candidate.Cost))
        {
            return;
        }

        members.Insert(PlaceOf(candidate.Cost), candidate);
        if (members.Count > Size)
        {
            members.RemoveAt(Size);
        }
    }

    /// <summary>How many members are better than this cost.</summary>
    private int PlaceOf(double cost)
    {
        int place = 0;
        while (place < members.Count && IsBetter(members[place].Cost, cost))
        {
            place++;
        }

        return place;
    }
}
