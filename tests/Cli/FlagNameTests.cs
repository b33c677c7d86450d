using System.CommandLine;
using System.Text.RegularExpressions;
using QuantumRail.Cli;

namespace QuantumRail.Tests;

/// <summary>The libraries name options, and the user must read the flags that stand for them.</summary>
public partial class FlagNameTests
{
    /// <summary>A value that every command refuses, for each flag that has a range or a list of choices.</summary>
    private static readonly Dictionary<string, string> BadValues = new()
    {
        ["--algorithm"] = "none",
        ["--ansatz"] = "none",
        ["--backend"] = "none",
        ["--basis"] = "none",
        ["--beta"] = "1e300",
        ["--bond"] = "0",
        ["--candidates"] = "0",
        ["--cognitive"] = "-1",
        ["--command"] = "node",
        ["--command-timeout"] = "0",
        ["--cooling"] = "2",
        ["--crossover"] = "2",
        ["--cvar"] = "0",
        ["--date"] = "2026-02-30",
        ["--direction"] = "none",
        ["--draws"] = "0",
        ["--effort"] = "0",
        ["--elite-ratio"] = "2",
        ["--emit"] = "none",
        ["--encoding"] = "none",
        ["--evaluations"] = "0",
        ["--final-disturbance"] = "-1",
        ["--flip"] = "2",
        ["--fluctuation"] = "2",
        ["--format"] = "none",
        ["--formulation"] = "none",
        ["--from"] = "Nowhere",
        ["--gamma"] = "1e300",
        ["--headway"] = "-1",
        ["--hold-until"] = "48:00",
        ["--initial-disturbance"] = "-1",
        ["--instance"] = "2",
        ["--iterations"] = "0",
        ["--layers"] = "-1",
        ["--layout"] = "none",
        ["--learning-rate"] = "2",
        ["--max-evaluations"] = "0",
        ["--mixer"] = "none",
        ["--mutation"] = "2",
        ["--noise"] = "2",
        ["--noise-1q"] = "2",
        ["--noise-2q"] = "2",
        ["--objective"] = "none",
        ["--optimize"] = "none",
        ["--optimizer"] = "none",
        ["--parameters"] = "1e300",
        ["--paths"] = "0",
        ["--patience"] = "0",
        ["--penalty"] = "-1",
        ["--platforms"] = "-1",
        ["--population"] = "1",
        ["--quantum-mutation"] = "2",
        ["--qubits"] = "1",
        ["--readout"] = "2",
        ["--refiner"] = "none",
        ["--replicas"] = "1",
        ["--rounds"] = "0",
        ["--route"] = "none",
        ["--router"] = "none",
        ["--runs"] = "0",
        ["--schedule"] = "none",
        ["--seed"] = "99999999999999999999",
        ["--shard"] = "3/2",
        ["--shots"] = "0",
        ["--sizes"] = "2,0",
        ["--social"] = "-1",
        ["--start"] = "none",
        ["--temperature"] = "0",
        ["--threads"] = "0",
        ["--time-limit"] = "0",
        ["--to"] = "none",
        ["--top"] = "-1",
        ["--tracks"] = "0",
        ["--trains"] = "0",
        ["--tuning-evaluations"] = "0",
        ["--vartype"] = "none",
        ["--window"] = "1",
        ["--window-kind"] = "none",
    };

    /// <summary>Flags whose errors are about a file or a QUBO, and name that.</summary>
    private static readonly string[] WithoutRange =
        ["--angles", "--kernels", "--out", "--scheme", "--sheet", "--stations", "--warm-start"];

    /// <summary>Flags that are tried on the case study, as they do not go with a QUBO file.</summary>
    private static readonly string[] ScenarioFlags = ["--direction", "--formulation", "--paths", "--penalty"];

    private static readonly string[] LibraryFolders =
    [
        "Core", "Simulation", "ClassicalHost/Quantum", "ClassicalHost/Optimization", "ClassicalHost/Reports",
    ];

    public static TheoryData<string> Commands => [.. HelpTests.WorkingCommands().Select(command => command.Name)];

    [Theory]
    [MemberData(nameof(Commands))]
    public void EachFlagsErrorStartsWithThatFlag(string command)
    {
        using var scratch = new Scratch();
        Assert.All(FlagsWithARange(command), flag =>
        {
            Dictionary<string, string> flags = CompanionsOf(command, flag, scratch);
            flags[flag] = BadValues[flag];
            string[] words = WordsFor(command, flag);
            string error = Shell.Run([.. words, .. flags.Select(pair => $"{pair.Key}={pair.Value}")]).Refused();
            Assert.Matches($"^{flag}[ :]", error);
        });
    }

    [Theory]
    [InlineData("solve", "--time-limit 1e300", "--time-limit: ")]
    [InlineData("qubo convert", "--to gset", "--to: gset is read but not written. Choose json, qbsolv, coo, lp or lp-linear.")]
    [InlineData("qaoa", "--noise 0.1,0.1,2", "--noise must be from 0 to 1")]
    [InlineData("qaoa", "--noise 0.1 --shots 2000000", "--shots must be from 1 to 1000000")]
    [InlineData("import gtfs", "--from H --to S --date 2026-03-02 --window 06:00-50:00", "--window: times run")]
    [InlineData("experiment normal", "--seed 9000000000000000", "--seed must be from")]
    public void SoDoesAnErrorFromASecondCheck(string command, string flags, string start) =>
        Assert.StartsWith(start, Shell.Run([.. WordsOf(command), .. flags.Split(' ')]).Refused());

    [Fact]
    public void EveryOptionThatALibrarysMessageNamesHasAFlag()
    {
        IEnumerable<Match> matches = LibraryMessages().SelectMany(line => Option().Matches(line));
        string[] named = [.. matches.Select(match => match.Value).Distinct()];
        Assert.Contains("`Population`", named);

        Command solve = Find("solve");
        Assert.All(named, option => Assert.NotEqual(option, FlagNames.ToFlags(option, solve)));
    }

    [Theory]
    [InlineData("solve", "Lower `LearningRate`.", "Lower --learning-rate.")]
    [InlineData("qaoa", "Try `QuboSolver` or `Backend = subspace`.", "Try `qubo solve` or --backend subspace.")]
    [InlineData("solve", "Choose another `folder`.", "Choose another --out.")]
    [InlineData("init", "Choose another `folder`.", "Choose another folder.")]
    [InlineData("solve", "no train \"`Seed`\"", "no train \"`Seed`\"")]
    [InlineData("solve", "`Width` is too small", "`Width` is too small")]
    [InlineData("qaoa", "A.qs:3:9: `gamma` not found. Try `Backend = qdk`.", "A.qs:3:9: `gamma` not found. Try --backend qdk.")]
    public void OnlyOptionsWithAFlagAreTranslated(string command, string message, string expected) =>
        Assert.Equal(expected, FlagNames.ToFlags(message, Find(command)));

    [Fact]
    public void AnIdentifierInACompilerErrorIsNotTakenForAnOption()
    {
        using var scratch = new Scratch();
        Shell.Run("init", scratch.Folder).Succeeded();
        File.AppendAllText(scratch["QuantumKernels/src/Cost.qs"], "function Broken() : Int { shots }");
        string error = Shell.Run([.. WordsOf("circuit"), "--kernels", scratch["QuantumKernels"]]).Refused();
        Assert.Contains("`shots` not found", error);
    }

    private static Command Find(string name) => HelpTests.WorkingCommands().Single(command => command.Name == name).Command;

    private static IEnumerable<string> FlagsWithARange(string command)
    {
        IEnumerable<Option<string>> flags = Find(command).Options.OfType<Option<string>>();
        IEnumerable<Option<string>> used = flags.Where(flag => !flag.Description!.Contains("Has no effect"));
        return used.Select(flag => flag.Name).Except(WithoutRange);
    }

    /// <summary>The command's name, and a problem that the flag goes with.</summary>
    private static string[] WordsFor(string command, string flag)
    {
        if (flag == "--trains")
        {
            return [.. command.Split(' '), Files.Example("junction.displib.json")];
        }

        return ScenarioFlags.Contains(flag) && command is "qaoa" or "circuit" ? [command] : WordsOf(command);
    }

    /// <summary>The command's name, and a good value for the argument that it needs.</summary>
    private static string[] WordsOf(string command)
    {
        string[] name = command.Split(' ');
        return Find(command).Arguments[0].Name switch
        {
            "QUBO" or "PROBLEM" => [.. name, Files.Example("two-tracks.qubo.json")],
            "FILE" => [.. name, Files.Example("case-study.csv")],
            "FEED" => [.. name, Files.Example("gtfs")],
            _ => name,
        };
    }

    /// <summary>The other flags that a command needs before it gets as far as checking the given one.</summary>
    private static Dictionary<string, string> CompanionsOf(string command, string flag, Scratch scratch) =>
        (command, flag) switch
        {
            ("solve", _) => new() { ["--out"] = scratch.Folder },
            ("simulate", _) => new() { ["--scheme"] = Files.Example("case-study.scheme.json") },
            ("import gtfs", _) => new() { ["--from"] = "Harbour", ["--to"] = "Summit", ["--date"] = "2026-03-02" },
            (_, "--gamma" or "--beta") => new() { ["--gamma"] = "0.1", ["--beta"] = "0.1" },
            _ => [],
        };

    /// <summary>The lines of the libraries' source that hold a string, apart from comments.</summary>
    private static IEnumerable<string> LibraryMessages()
    {
        IEnumerable<string> files = LibraryFolders.SelectMany(folder =>
            Directory.EnumerateFiles(Path.Combine(Files.Root, folder), "*.cs", SearchOption.AllDirectories)
        );
        IEnumerable<string> lines = files.SelectMany(File.ReadLines).Select(line => line.Trim());
        return lines.Where(line => line.Contains('"') && !line.StartsWith("//", StringComparison.Ordinal));
    }

    [GeneratedRegex("`[A-Za-z]+( = [^` ]+)?`")]
    private static partial Regex Option();
}
