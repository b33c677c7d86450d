namespace QuantumRail.Tests;

public class DistributionTests
{
    [Fact]
    public void RangeErrorsNameTheParameter()
    {
        using Distribution shots = new ListedDistribution(Make.Qubo(2, 1), [new ShotBlock(["01", "11"])]);
        Check.Refused(() => shots.Cvar(0), "`alpha`");
        Check.Refused(() => shots.Top(-1), "`count`");
        Check.Refused(() => shots.Sample(0, seed: 1), "`shots`");
    }

    [Fact]
    public void ManyShotsOfFewQubitsAreCountedAndNotKept()
    {
        const int Shots = 2_000_000;
        using Distribution even = new ListedDistribution(Make.Qubo(2, 1), [new TableBlock(Basis.Binary(2), [0, 0, 0.25, 0.75])]);
        long before = GC.GetAllocatedBytesForCurrentThread();
        using Distribution measured = even.Measure(Shots, seed: 1);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 2 * Shots);
        Assert.Equal(0.75, measured.Probability("11"), 0.002);
        Assert.Equal(even.Sample(100, seed: 1), even.Sample(70_000, seed: 1).Take(100));
    }
}
