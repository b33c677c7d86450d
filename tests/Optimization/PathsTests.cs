using System.Text.Json.Nodes;

namespace QuantumRail.Tests;

public class PathsTests
{
    private static readonly IFormulation Paths = Formulations.Create("paths");

    [Fact]
    public void AValidStringsEnergyIsTheCostOfItsTimetableAndTheGroundStateIsValid()
    {
        IFormulation formulation = Formulations.Create("paths", new FormulationOptions { Paths = 3 });
        int conflicting = 0;
        for (int seed = 0; seed < 60; seed++)
        {
            Scenario whole = Make.Scenario(seed, mostTrains: 7);
            Direction direction = whole.Trains[0].Direction;
            var encoding = (IPathQubo)formulation.Formulate(whole, direction);
            Qubo qubo = encoding.Qubo;
            ILookup<bool, string> byValidity = OneHotStrings(qubo).ToLookup(bits => IsValid(qubo, bits));
            Assert.NotEmpty(byValidity[true]);
            Assert.All(byValidity[true], bits => CheckTimetable(whole.Only(direction), encoding, bits));
            conflicting += byValidity[false].Count();

            // On small ones, strings that are not even one-hot compete too.
            IEnumerable<string> rivals = qubo.Variables <= 12 ? Make.AllStrings(qubo.Variables) : byValidity[false];
            double optimum = byValidity[true].Min(qubo.Energy);
            Assert.All(rivals.Where(bits => !IsValid(qubo, bits)), bits => Assert.True(qubo.Energy(bits) > optimum));
        }

        Assert.True(conflicting > 100, "The scenarios should be crowded enough to have conflicts.");
    }

    [Theory]
    [InlineData("up")]
    [InlineData("down")]
    public void TenLayersFindTheCaseStudysOptimum(string direction)
    {
        JsonNode result = Shell.Json("qaoa", "--formulation", "paths", "--layers", "10", "--direction", direction);
        Assert.InRange((int)result["qubits"]!, 20, 40);
        Assert.Equal(20, (double)result["optimum"]!, 1e-9);
        Assert.InRange((double)result["optimumProbability"]!, Math.Max(0.4, 100 * (double)result["uniformProbability"]!), 1);
        Assert.Equal(20, (double?)result["schedule"]!["cost"]!["total"]);
        Assert.Equal(5, result["schedule"]!["scheme"]!["order"]!.AsArray().Count);
    }

    [Fact]
    public void TheUniformProbabilityIsThatBeforeAnyLayer()
    {
        QaoaResult start = new RailwayQaoa(Scenario.CaseStudy, Direction.Up, Paths).Tune(0).Qaoa;
        Assert.All(start.Circuit.Qubo.OneHot, group => Assert.True(group.Length >= 4));
        Assert.Equal(start.OptimumProbability!.Value, start.UniformProbability!.Value, 1e-12);
    }

    [Fact]
    public void AnExportKeepsItsConflicts()
    {
        Qubo qubo = Paths.Formulate(Scenario.CaseStudy, Direction.Up).Qubo;
        Assert.NotEmpty(qubo.AtMostOne);
        var read = Qubo.Parse(qubo.ToJson());
        Assert.Equal(qubo.AtMostOne.Select(set => set.ToArray()), read.AtMostOne.Select(set => set.ToArray()));
    }

    [Fact]
    public void TheOptimumAndTheValidProbabilityRespectAtMostOne()
    {
        var qubo = Qubo.Parse(
            """{"format": 1, "variables": 3, "terms": [[0,0,-1], [1,1,-2], [2,2,-4]], "atMostOne": [[0,1,2]]}"""
        );
        QaoaResult uniform = Qaoa.Evaluate(qubo, [], []);
        Assert.Equal(-4, uniform.Optimum);
        Assert.Equal(0.5, uniform.ValidProbability, 1e-12);
        Assert.Equal(0.125, uniform.UniformProbability);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheSpreadOfTheEnergiesIsThatOfAnEnumeration(bool oneHotOnly)
    {
        Qubo qubo = Make.Qubo(8, 3, [0, 4, 2], [5, 6]);
        double[] energies = [.. (oneHotOnly ? OneHotStrings(qubo) : Make.AllStrings(8)).Select(qubo.Energy)];
        double mean = energies.Average();
        double variance = energies.Average(energy => (energy - mean) * (energy - mean));
        Assert.Equal(Math.Sqrt(variance), EnergySpread.StandardDeviation(qubo, oneHotOnly), 1e-9);
    }

    [Fact]
    public void AScenarioThatIsTooLargeIsToldWhatWouldFit() =>
        Assert.Contains("would fit", Shell.Run("qaoa", Files.Case("mixed-24.json"), "--formulation", "paths").Refused());

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    [InlineData(100)]
    public void GibbsTuningKeepsToItsBudget(int budget)
    {
        var options = new QaoaOptions { Gibbs = true, MaxEvaluations = budget };
        Assert.InRange(Qaoa.Tune(Make.Qubo(6, 1), 3, options).Evaluations, 1, budget);
    }

    private static void CheckTimetable(Scenario scenario, IPathQubo encoding, string bits)
    {
        TimetableRow[][] paths = [.. encoding.Paths.Where((_, variable) => bits[variable] == '1')];
        double cost = 0;
        foreach ((Train train, TimetableRow[] rows) in scenario.Trains.Zip(paths))
        {
            double delay = rows[^1].Arrival - train.Ready - train.Run.Sum() - train.Dwell.Sum();
            int changes = rows.Zip(rows.Skip(1)).Count(pair => pair.First.Track != pair.Second.Track);
            cost += train.Weight * delay + scenario.Weights.TrackChange * changes;
        }

        Assert.Equal(cost, encoding.Qubo.Energy(bits), 1e-9);
        double[] runningTimes = [.. scenario.Trains.SelectMany(train => train.Run)];
        Assert.Equal(0, new ConflictCheck(scenario).Count(paths.SelectMany(rows => rows), runningTimes).Total);

        // The simulator lets each train leave as soon as it can, which is never later than on its path.
        Cost simulated = Simulator.Run(scenario, encoding.Decode(bits)).Cost;
        Assert.True(simulated.Total - scenario.Weights.Platform * simulated.PlatformOverflow <= cost + 1e-9);
    }

    private static bool IsValid(Qubo qubo, string bits) =>
        qubo.OneHot.All(group => group.Count(variable => bits[variable] == '1') == 1)
        && qubo.AtMostOne.All(set => set.Count(variable => bits[variable] == '1') <= 1);

    private static IEnumerable<string> OneHotStrings(Qubo qubo)
    {
        var basis = new Basis(new Partition(qubo).Digits);
        for (long index = 0; index < basis.Count; index++)
        {
            var bits = new bool[qubo.Variables];
            basis.Decode(index, bits);
            yield return BitString.Of(bits);
        }
    }
}
