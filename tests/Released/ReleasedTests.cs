using System.CommandLine;
using System.Diagnostics;
using System.Text.Json.Nodes;
using QuantumRail.Cli;

namespace QuantumRail.Tests;

/// <summary>Everything that was released keeps working: its programs, kernels, files, API, flags and keys.</summary>
public class ReleasedTests
{
    public static TheoryData<string, string> CommandsWithFixedValues => NamesOf(hasFixedValues: true);

    public static TheoryData<string, string> CommandsWithFixedKeys => NamesOf(hasFixedValues: false);

    [Theory]
    [InlineData("Released.CustomBackend")]
    [InlineData("Released.20b1d62.CustomBackend")]
    public async Task TheExampleBackendSolvesTheCaseStudy(string program)
    {
        using var scratch = new Scratch();
        string output = await RunProgram(program, scratch);
        Assert.Matches(@"^Cost 40, with [1-9]\d* circuits run on gate-by-gate\.", output);
    }

    [Fact]
    public async Task TheExampleExtensionsRunWithTheirOwnGradient()
    {
        using var scratch = new Scratch();
        string output = await RunProgram("Released.20b1d62.Extensions", scratch);
        Assert.Contains("with 0 conflicts", output);
        Assert.Matches(@"[1-9]\d* circuits ran on adjoint, which gave [1-9]\d* gradients", output);
    }

    [AdapterFact]
    public void TheReleasedAdapterStillSpeaksTheProcessProtocol()
    {
        string command = $"node \"{Release.Second.PathOf("adapters/quantum-circuit.mjs")}\"";
        IBackend backend = Backends.Create("process", new BackendOptions { Command = command, Shots = 4000 });
        using var program = (IDisposable)backend;
        Conformance.Claims.Check(backend, Conformance.Problems.ForMixer(Mixer.XyRing, Layout.Line));
    }

    [Fact]
    public async Task TheProgramOfTheDocsSolvesTheCaseStudyAndWritesItsResults()
    {
        using var scratch = new Scratch();
        File.Copy(Release.First.PathOf("files/case-study.json"), scratch["line.json"]);
        Assert.Matches(@"^40 after [1-9]\d* circuits", await RunProgram("Released.Library", scratch));
        Assert.All(["result.json", "scheme.json", "report.html"], name => Assert.True(File.Exists(scratch[$"results/{name}"])));
    }

    [Theory]
    [MemberData(nameof(CommandsWithFixedValues))]
    public void KernelsAndStoredFilesGiveTheSameValues(string commit, string name)
    {
        ReleasedCommand command = new Release(commit).Command(name);
        JsonNode then = command.PrintedThen();
        JsonNode now = command.PrintedNow();
        JsonPromise.KeepsKeys(then, now);

        // A merged study keeps the version that ran it. Any other study names today's.
        if (name != "merge")
        {
            then.AsObject().Remove("version");
        }

        JsonPromise.KeepsValues(then, now);
    }

    [Theory]
    [MemberData(nameof(CommandsWithFixedKeys))]
    public void CommandsPrintEveryKeyThatTheyDid(string commit, string name)
    {
        ReleasedCommand command = new Release(commit).Command(name);
        JsonPromise.KeepsKeys(command.PrintedThen(), command.PrintedNow());
    }

    [Fact]
    public void AStoredResultCostsWhatItSays()
    {
        JsonNode stored = JsonNode.Parse(File.ReadAllText(Release.First.PathOf("files/result.json")))!;
        JsonNode simulated = Release.First.Command("simulate-result").PrintedNow();
        Assert.All(["cost", "timetable"], key => JsonPromise.KeepsValues(stored[key], simulated[key], key));
    }

    [Fact]
    public void TheStringsOfAnExportAreStillReadAsOrdersAndTracks()
    {
        // Strings of equal probability may change places, so today's tool is asked for all 256 that the mixer can reach.
        ReleasedCommand command = Release.First.Command("qaoa-export");
        ReleasedCommand askingForAll = command with { Arguments = [.. command.Arguments[..^2], "--top", "256"] };
        JsonObject then = command.PrintedThen().AsObject();
        JsonNode now = askingForAll.PrintedNow();

        var outcomes = now["top"]!.AsArray().ToDictionary(outcome => (string)outcome!["bits"]!);
        Assert.All(then["top"]!.AsArray(), outcome => JsonPromise.KeepsValues(outcome, outcomes[(string)outcome!["bits"]!]));
        then.Remove("top");
        JsonPromise.KeepsValues(then, now);
    }

    [Theory]
    [InlineData("Core")]
    [InlineData("Simulation")]
    [InlineData("ClassicalHost/Quantum")]
    [InlineData("ClassicalHost/Optimization")]
    [InlineData("ClassicalHost/Reports")]
    public void EveryLineOfThePublicApiIsStillThere(string library)
    {
        string listing = $"PublicAPI/{Path.GetFileName(library)}.txt";
        string[] then = [.. Release.All.SelectMany(release => File.ReadLines(release.PathOf(listing)))];
        string[] shipped = File.ReadAllLines(Path.Combine(Files.Root, library, "PublicAPI.Shipped.txt"));
        string[] unshipped = File.ReadAllLines(Path.Combine(Files.Root, library, "PublicAPI.Unshipped.txt"));
        Assert.Empty(then.Except(shipped));
        Assert.Empty(then.Select(line => "*REMOVED*" + line).Intersect(unshipped));
    }

    [Fact]
    public void EveryFlagIsStillAccepted()
    {
        foreach (string line in Release.All.SelectMany(release => File.ReadLines(release.PathOf("flags.txt"))))
        {
            string[] commandAndFlags = line.Split(": ");
            Command command = Tool.Commands();
            foreach (string word in commandAndFlags[0].Split(' '))
            {
                command = Assert.Single(command.Subcommands, inner => inner.Name == word);
            }

            string[] accepted = [.. command.Options.SelectMany(option => option.Aliases.Append(option.Name))];
            string[] lost = [.. commandAndFlags[1].Split(' ').Except(accepted)];
            Assert.True(lost.Length == 0, $"`{commandAndFlags[0]}` no longer takes {string.Join(", ", lost)}.");
        }
    }

    private static TheoryData<string, string> NamesOf(bool hasFixedValues)
    {
        TheoryData<string, string> names = [];
        foreach (ReleasedCommand command in Release.All.SelectMany(release => release.Commands))
        {
            if (command.HasFixedValues == hasFixedValues)
            {
                names.Add(command.Release.Commit, command.Name);
            }
        }

        return names;
    }

    /// <summary>Runs a released program, which the build compiled against today's libraries, and returns its output.</summary>
    private static async Task<string> RunProgram(string name, Scratch scratch)
    {
        string dotnet = Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";
        var start = new ProcessStartInfo(dotnet, [Path.Combine(AppContext.BaseDirectory, $"{name}.dll")])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using Process process = Process.Start(start)!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        Task<string> error = process.StandardError.ReadToEndAsync();
        await process.WaitForExitAsync();
        return new Shell(process.ExitCode, await output, await error).Succeeded();
    }
}
