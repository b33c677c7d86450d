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
}
