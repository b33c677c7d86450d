using System.Diagnostics;
using System.Text.Json.Nodes;
using QuantumRail.Cli;

namespace QuantumRail.Tests;

/// <summary>What each long command saves and reports when it is told to stop.</summary>
public sealed class SignalTests : IDisposable
{
    /// <summary>An outside backend that leaves a file once it has answered, which shows that the long run is under way.</summary>
    private const string Program = """
        let answers = 0;
        require("readline").createInterface({ input: process.stdin }).on("line", (line) => {
          const { qubits, shots } = JSON.parse(line);
          answers += 1;
          if (answers === 3) require("fs").writeFileSync(`${__dirname}/under-way`, "");
          if (answers > Number(process.argv[2])) process.exit(7);
          setTimeout(() => console.log(JSON.stringify({ counts: { ["1".padEnd(qubits, "0")]: shots } })), 50);
        });
        """;

    private readonly Scratch scratch = new();

    public static TheoryData<string, int> Signals => new() { { "INT", Tool.Done }, { "TERM", StopSignals.TerminatedStatus } };

    [LinuxTheory]
    [MemberData(nameof(Signals))]
    public void SolveSavesItsBestScheme(string signal, int status)
    {
        string scenario = Files.Case("mixed-12.json");
        Shell run = Stop(signal, ["solve", scenario, "--evaluations", "50", "--rounds", "9999", "--out", "out", .. Backend()]);
        JsonNode saved = JsonNode.Parse(File.ReadAllText(scratch["out/result.json"]))!;
        JsonNode simulated = Shell.Json("simulate", scenario, "--scheme", scratch["out/scheme.json"]);

        Assert.Equal((status, true), (run.Status, (bool)saved["interrupted"]!));
        Assert.Equal((double)saved["cost"]!["total"]!, (double)simulated["cost"]!["total"]!);
    }

    [LinuxTheory]
    [MemberData(nameof(Signals))]
    public void QuboSolvePrintsItsBestString(string signal, int status)
    {
        Shell run = Stop(signal, ["qubo", "solve", Files.Example("four-bits.qubo.json"), "--rounds", "9999", .. Backend()]);
        JsonNode result = JsonNode.Parse(run.Output)!;
        Assert.Equal((status, true, 4), (run.Status, (bool)result["interrupted"]!, ((string)result["bits"]!).Length));
    }

    [LinuxTheory]
    [MemberData(nameof(Signals))]
    public void QaoaSavesItsBestAngles(string signal, int status)
    {
        string[] qaoa = ["qaoa", Files.Example("four-bits.qubo.json"), "--max-evaluations", "9999", "--out", "out"];
        Shell run = Stop(signal, [.. qaoa, .. Backend()]);
        Assert.Equal((status, true), (run.Status, (bool)JsonNode.Parse(run.Output)!["interrupted"]!));
        Assert.Equal(run.Output, File.ReadAllText(scratch["out/qaoa.json"]));
    }

    [LinuxTheory]
    [InlineData("INT", Tool.Failed)]
    [InlineData("TERM", StopSignals.TerminatedStatus)]
    public void AnExperimentKeepsItsRunsAndIsNotDone(string signal, int status)
    {
        // The journal is locked, so only its length shows that it has more than its header.
        var journals = new DirectoryInfo(scratch["out/journal"]);
        bool HasRuns() => Directory.Exists(journals.FullName) && journals.GetFiles() is [{ Length: > 5000 }];
        Shell run = Stop(signal, ["experiment", "normal", "--runs", "1000", "--out", "out", "--json"], HasRuns);
        JsonNode result = JsonNode.Parse(run.Output)!;

        Assert.Equal((status, false), (run.Status, (bool)result["complete"]!));
        Assert.NotEmpty(result["rows"]!.AsArray());
        Assert.Contains("The same command resumes it", run.Error);
    }

    [Fact]
    public void ABackendThatDiesInRefinementLeavesTheFrontStagesScheme()
    {
        string[] solve = ["solve", Files.Case("mixed-12.json"), "--evaluations", "50", "--out", scratch["out"]];
        var run = Shell.Run([.. solve, .. Backend(answers: 2)]);
        JsonNode saved = JsonNode.Parse(File.ReadAllText(scratch["out/result.json"]))!;

        Assert.Equal(Tool.BadInput, run.Status);
        Assert.Contains("ended with status 7", run.Error);
        Assert.Equal((double)saved["frontStage"]!["value"]!, (double)saved["cost"]!["total"]!, 1e-9);
        Assert.Contains("stopped at an error", (string)saved["refinement"]!["notes"]![0]!);
    }

    [Fact]
    public void ABackendThatDiesInTuningLeavesTheBestAngles() =>
        Assert.Matches(
            @"The best so far was --parameters \S+,\S+\.",
            Shell.Run(["qaoa", Files.Example("four-bits.qubo.json"), .. Backend(answers: 2)]).Refused()
        );

    [LinuxTheory]
    [InlineData(">&-", "it is closed")]
    [InlineData(">/dev/full", "No space")]
    public void StandardOutputThatCannotBeWrittenIsNamed(string redirection, string cause)
    {
        using Process tool = Start($"exec \"$@\" {redirection}", ["qubo", "export"]);
        Assert.StartsWith($"Standard output cannot be written: {cause}", tool.StandardError.ReadToEnd());
        tool.WaitForExit();
        Assert.Equal(Tool.Failed, tool.ExitCode);
    }

    public void Dispose() => scratch.Dispose();

    private string[] Backend(int answers = int.MaxValue) =>
        ["--backend", "process", "--command", $"node \"{scratch.Write("program.js", Program)}\" {answers}", "--json"];

    /// <summary>Sends the signal twice at once, as <c>timeout</c> does.</summary>
    private Shell Stop(string signal, string[] arguments, Func<bool>? isUnderWay = null)
    {
        // A test runner in the background hands on an ignored SIGINT.
        using Process tool = Start("exec env --default-signal=INT \"$@\"", arguments);
        Task<string> output = tool.StandardOutput.ReadToEndAsync();
        Task<string> error = tool.StandardError.ReadToEndAsync();
        isUnderWay ??= () => File.Exists(scratch["under-way"]);
        while (!isUnderWay() && !tool.HasExited)
        {
            Thread.Sleep(20);
        }

        using var kill = Process.Start("sh", ["-c", $"kill -{signal} {tool.Id} {tool.Id}"]);
        tool.WaitForExit();
        return new Shell(tool.ExitCode, output.Result, error.Result);
    }

    private Process Start(string script, string[] arguments)
    {
        var start = new ProcessStartInfo("sh", ["-c", script, "sh", Shell.Dotnet, typeof(Tool).Assembly.Location, .. arguments])
        {
            WorkingDirectory = scratch.Folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        return Process.Start(start)!;
    }
}
