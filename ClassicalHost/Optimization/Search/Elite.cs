namespace QuantumRail.Optimization;

/// <summary>The best few answers seen, best first, no two of the same cost.</summary>
internal sealed class Elite
{
    private const int Size = 3;
    private readonly List<Candidate> members = [];

    public IReadOnlyList<Candidate> Members => members;

    public double BestCost => members.Count > 0 ? members[0].Cost : double.PositiveInfinity;

    /// <summary>Whether one cost is below another by more than rounding.</summary>
    public static bool IsBetter(double cost, double than) => cost + 1e-11 * Math.Abs(cost) < than;

    public bool Wants(double cost)
    {
        int place = 0;
        while (place < members.Count && IsBetter(members[place].Cost, cost))
        {
            place++;
        }

        return place < Size && (place == members.Count || IsBetter(cost, members[place].Cost));
    }

    public void Offer(Candidate candidate)
    {
        if (Wants(candidate.Cost))
        {
            members.Insert(members.Count(member => member.Cost < candidate.Cost), candidate);
            members.RemoveRange(Math.Min(Size, members.Count), Math.Max(0, members.Count - Size));
        }
    }
}
