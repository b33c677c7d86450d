namespace QuantumRail.Tests;

public class RailwayQuboTests
{
    [Fact]
    public void TheCaseStudyHasThePapersSize()
    {
        Qubo qubo = Qubo.Parse(Make.CaseStudyQubo().ToJson());
        Assert.Equal((65, 170, 6000, 25), (qubo.Variables, qubo.Couplings, qubo.Offset, qubo.OneHot.Length));
        Assert.Equal(48, Elimination.LowestEnergy(qubo, default));
    }

    [Fact]
    public void TheEnergyIsEquations6To10OnAnyVector()
    {
        foreach (int seed in Enumerable.Range(0, 200))
        {
            Scenario side = (seed % 2 == 0 ? Scenario.CaseStudy : Make.Scenario(seed)).ByDirection()[^1];
            Qubo qubo = new RailwayQubo(side, side.Trains[0].Direction).Qubo;
            var random = new Random(seed);
            (int n, double density, int next) = (side.Trains.Length, random.NextDouble(), 0);
            int[] z = [.. Enumerable.Range(0, qubo.Variables).Select(_ => random.NextDouble() < density ? 1 : 0)];
            int[] Take(int count) => z[next..(next += count)];
            int[][] x = [.. side.Trains.Select(_ => Take(n))];
            int[][][] y =
            [
                .. side.Trains.Select(train =>
                    Enumerable.Range(0, train.Legs).Select(leg => Take(side.Tracks[train.Section(leg)])).ToArray()
                ),
            ];
            static double Square(int ones) => (ones - 1) * (ones - 1);
            static int Shared(int[] a, int[] b) => a.Zip(b).Sum(pair => pair.First * pair.Second);
            double expected =
                side.Penalties.Order * Enumerable.Range(0, n).Sum(k => Square(x[k].Sum()) + Square(x.Sum(row => row[k])))
                + side.Penalties.Track * y.SelectMany(train => train).Sum(leg => Square(leg.Sum()))
                + side.Penalties.Switch
                    * y.Sum(train =>
                        train
                            .Zip(train.Skip(1))
                            .Sum(pair => pair.First.Sum() * pair.Second.Sum() - Shared(pair.First, pair.Second))
                    )
                + side.Penalties.Congestion
                    * Enumerable
                        .Range(0, n)
                        .Sum(i =>
                            Enumerable
                                .Range(0, i)
                                .Where(j => side.Trains[j].From == side.Trains[i].From)
                                .Sum(j => Shared(y[i][0], y[j][0]))
                        );
            Assert.Equal(expected, qubo.Energy(string.Concat(z)));
        }
    }

    [Fact]
    public void SchemesSurviveEncodingAndAnyVectorIsRepaired()
    {
        foreach (int seed in Enumerable.Range(0, 200))
        {
            Scenario side = Make.Scenario(seed).ByDirection()[0];
            var encoding = new RailwayQubo(side, side.Trains[0].Direction);
            Scheme scheme = Make.Scheme(side, seed);
            Assert.Equal(scheme.For(side).ToJson(), encoding.Decode(encoding.Encode(scheme)).For(side).ToJson());
            var random = new Random(seed);
            string repaired = encoding.Repair(
                string.Concat(Enumerable.Range(0, encoding.Qubo.Variables).Select(_ => random.Next(3) / 2))
            );
            Assert.All(encoding.Qubo.Constraints, set => Assert.Single(set, variable => repaired[variable] == '1'));
            Assert.Equal(repaired, encoding.Repair(repaired));
        }
    }

    [Fact]
    public void EliminationAgreesWithEnumeration() =>
        Assert.All(Enumerable.Range(0, 20).Select(seed => Make.Qubo(7, seed)), qubo =>
            Assert.Equal(Make.AllStrings(7).Min(qubo.Energy), Elimination.LowestEnergy(qubo, default)!.Value, 1e-9)
        );

    [Fact]
    public void TooManyTrainsAreRefused() =>
        Check.Refused(
            () => new RailwayQubo(ScaleExperiment.Generate(Scenario.CaseStudy, 300, 1), Direction.Up),
            "300 trains",
            "limit"
        );
}
