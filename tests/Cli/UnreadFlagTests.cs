namespace QuantumRail.Tests;

/// <summary>A flag that no stage of a run reads gets a note, and one that is read gets none.</summary>
public class UnreadFlagTests
{
    private static readonly Dictionary<string, Func<FrontStageOptions, FrontStageOptions>> Changes = new()
    {
        ["Population"] = options => options with { Population = 7 },
        ["EliteRatio"] = options => options with { EliteRatio = 0.6 },
        ["Crossover"] = options => options with { Crossover = 0.1 },
        ["Mutation"] = options => options with { Mutation = 0.001 },
        ["LearningRate"] = options => options with { LearningRate = 1 },
        ["QuantumMutation"] = options => options with { QuantumMutation = 1 },
        ["Cognitive"] = options => options with { Cognitive = 9 },
        ["Social"] = options => options with { Social = 9 },
        ["InitialDisturbance"] = options => options with { InitialDisturbance = 5 },
        ["FinalDisturbance"] = options => options with { FinalDisturbance = 5 },
        ["Temperature"] = options => options with { Temperature = 0.01 },
        ["Cooling"] = options => options with { Cooling = 0.5 },
        ["Replicas"] = options => options with { Replicas = 9 },
        ["Iterations"] = options => options with { Iterations = 3 },
    };

    [Theory]
    [InlineData("solve --algorithm sa --backend auto --layers 2 --refiner qaoa --replicas 3", "--backend --refiner --layers")]
    [InlineData("solve --algorithm qga --mutation 0.2 --learning-rate 0.2", "--mutation")]
    [InlineData("solve --refiner perturb --layers 3 --flip 0.2 --bond 8", "--bond --layers")]
    [InlineData("solve --refiner exhaustive --flip 0.2 --draws 5", "--draws --flip")]
    [InlineData("solve --backend statevector --bond 8 --layers 1 --rounds 1", "--bond")]
    [InlineData("solve examples/junction.displib.json --window-kind moves --flip 0.2 --rounds 1", "--window-kind --flip")]
    [InlineData("qubo solve examples/four-bits.qubo.json --algorithm ga --window 4 --population 9", "--window")]
    [InlineData("qaoa examples/four-bits.qubo.json --backend subspace --bond 8 --threads 1 --seed 3", "--bond")]
    [InlineData("qaoa examples/four-bits.qubo.json --layers 0 --optimizer spsa --noise-1q 0.1 --readout 0.1", "--optimizer")]
    [InlineData("circuit examples/four-bits.qubo.json --seed 3 --schedule naive", "--seed")]
    [InlineData("circuit examples/four-bits.qubo.json --seed 3 --schedule naive --layout line", "--schedule")]
    [InlineData("qubo export examples/single-track.json --formulation paths --direction up", "--direction")]
    [InlineData("simulate --scheme examples/case-study.scheme.json --draws 5", "--draws")]
    [InlineData("simulate --scheme examples/case-study.scheme.json --draws 5 --fluctuation 0.1", "")]
    [InlineData("experiment penalties examples/two-trains.json --runs 2", "--runs")]
    public void ExactlyTheUnreadFlagsAreNoted(string command, string unread)
    {
        using var scratch = new Scratch();
        string[] words = [.. command.Split(' ').Select(word => word.Contains('/') ? Path.Combine(Files.Root, word) : word)];
        Shell run = Shell.Run(words[0] is "solve" or "experiment" ? [.. words, "--out", scratch.Folder] : words);
        run.Succeeded();
        IEnumerable<string> notes = run.Error.Split('\n').Where(line => line.Contains("has no effect on this run"));
        Assert.Equal(unread, string.Join(' ', notes.Select(note => note.Split(' ')[0])));
    }

    [Theory]
    [InlineData(Algorithm.Ga)]
    [InlineData(Algorithm.Pso)]
    [InlineData(Algorithm.Sa)]
    [InlineData(Algorithm.Qga)]
    [InlineData(Algorithm.Qpso)]
    [InlineData(Algorithm.Qsa)]
    public void AFrontStageDeclaresJustTheOptionsThatChangeItsSearch(Algorithm algorithm)
    {
        Qubo qubo = Make.Qubo(60, seed: 1);
        var usual = new SolveOptions { Algorithm = algorithm, FrontStage = new() { Evaluations = 2000 } };
        Milestone[] Trace(FrontStageOptions stage) =>
            [.. QuboSolver.Solve(qubo, usual with { FrontStage = stage }).Part.Milestones];

        var use = new OptionUse();
        OptimizationProblem.Of(Scenario.CaseStudy).DeclareReads(usual, use);
        Milestone[] unchanged = Trace(usual.FrontStage);
        Assert.All(Changes, change =>
        {
            bool isNoted = use.Check([change.Key], name => name).Count > 0;
            Assert.Equal(isNoted, Trace(change.Value(usual.FrontStage)).SequenceEqual(unchanged));
        });
    }
}
