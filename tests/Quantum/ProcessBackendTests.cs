using System.Diagnostics;
using System.Text.Json.Nodes;
using QuantumRail.Conformance;

namespace QuantumRail.Tests;

/// <summary>The outside programs here are a few lines of JavaScript, since the build needs Node anyway.</summary>
public class ProcessBackendTests
{
    /// <summary>Notes the program's process id, and calls <c>answer</c> with each request.</summary>
    private const string Loop = """
        const fs = require("fs");
        const note = (file, text) => fs.appendFileSync(`${__dirname}/${file}`, `${text}\n`);
        const reply = (value) => console.log(JSON.stringify(value));
        note("pids", process.pid);
        require("readline").createInterface({ input: process.stdin }).on("line", (line) => answer(JSON.parse(line)));
        """;

    private const string FirstBitOnly = """reply({ counts: { ["1".padEnd(request.qubits, "0")]: request.shots } });""";

    private static readonly string[] OnTwoTracks = ["qaoa", Files.Example("two-tracks.qubo.json"), "--shots", "10"];

    [Fact]
    public void OneProgramGetsEveryCircuitAndItsBitsKeepTheirOrder()
    {
        using var scratch = new Scratch();
        string[] flags = Program(scratch, $"note('requests', JSON.stringify(request)); {FirstBitOnly}");
        JsonNode result = Shell.Json([.. OnTwoTracks, .. flags, "--max-evaluations", "6"]);
        Assert.Equal("process", (string?)result["backend"]);
        Assert.Equal("10", (string?)result["top"]![0]!["bits"]);

        JsonNode[] requests = [.. File.ReadLines(scratch["my folder/requests"]).Select(line => JsonNode.Parse(line)!)];
        Assert.Equal((int)result["evaluations"]! + 1, requests.Select(request => (int)request["seed"]!).Distinct().Count());
        Assert.StartsWith("OPENQASM 2.0;", (string?)requests[0]["qasm2"]);
        Assert.StartsWith("OPENQASM 3.0;", (string?)requests[0]["qasm3"]);
        Assert.Equal(10, (int?)requests[0]["shots"]);
        AssertAllEnded(scratch, 1);
    }

    [Fact]
    public void SolveRefinesWithIt()
    {
        using var scratch = new Scratch();
        JsonNode result = Shell.Json(["solve", "--out", scratch["out"], .. Program(scratch, FirstBitOnly)]);
        Assert.Equal("process", (string?)result["refinement"]!["backend"]);
        Assert.True((int)result["refinement"]!["circuits"]! > 0);
        AssertAllEnded(scratch, 1);
    }

    [Theory]
    [InlineData("console.error('out of qubits'); process.exit(3);", "ended with status 3", "out of qubits")]
    [InlineData("console.error('thinking');", "no answer in 8 s", "thinking")]
    [InlineData("reply({ error: 'device offline' });", "reported an error", "device offline")]
    [InlineData("console.log('Welcome!');", "is not JSON", "Welcome!")]
    [InlineData("reply([1]);", "is not JSON with \"counts\"", "[1]")]
    [InlineData("reply({ counts: { '10': 9 } });", "with 9 shots", "asked for 10")]
    [InlineData("reply({ counts: { '1': 10 } });", "counted \"1\"", "2 bits")]
    [InlineData("reply({ counts: { '10': 10.5, '01': -0.5 } });", "no number of shots", "10.5")]
    [InlineData("process.stdout.write('{\"counts\": {'); process.exit(0);", "is not JSON", "counts")]
    public void AFaultIsAClearErrorAndLeavesNoProcess(string body, string cause, string words)
    {
        using var scratch = new Scratch();
        string[] patience = cause.StartsWith("no answer", StringComparison.Ordinal) ? ["--command-timeout", "8"] : [];
        string error = Shell.Run([.. OnTwoTracks, .. Program(scratch, body), .. patience]).Refused();
        Assert.StartsWith("--command: the program", error);
        Assert.Contains(cause, error);
        Assert.Contains(words, error);
        AssertAllEnded(scratch, 1);
    }

    [Fact]
    public void AProgramThatWillNotEndIsKilledWithItsChildren()
    {
        using var scratch = new Scratch();
        const string StartChild = """
            note("pids", require("child_process").spawn(process.execPath, ["-e", "setTimeout(() => {}, 60000)"]).pid);
            """;
        Shell.Json([.. OnTwoTracks, "--gamma", "1", "--beta", "1", .. Program(scratch, StartChild + FirstBitOnly)]);
        AssertAllEnded(scratch, 2);
    }

    [Theory]
    [InlineData("no-such-program", "\"no-such-program\" cannot be started")]
    [InlineData("node 'half", "a quote is not closed")]
    [InlineData(" ", "names no program")]
    public void ACommandThatCannotRunIsRefused(string command, string message) =>
        Assert.Contains(message, Shell.Run([.. OnTwoTracks, "--backend", "process", "--command", command]).Refused());

    [Fact]
    public void QuotesKeepSpacesAndNothingIsExpanded() =>
        Assert.Equal(["a b", @"C:\x", "$HOME;", "k=it's", ""], CommandWords.Of("""  'a b' C:\x $HOME; k="it's" '' """));

    [AdapterFact]
    public void TheAdapterForQuantumCircuitGivesTheTextbookStates()
    {
        string command = $"node \"{Files.Example("adapters/quantum-circuit.mjs")}\"";
        IBackend backend = Backends.Create("process", new BackendOptions { Command = command, Shots = 4000 });
        using var program = (IDisposable)backend;
        foreach (Mixer mixer in Enum.GetValues<Mixer>())
        {
            Claims.Check(backend, Problems.ForMixer(mixer));
        }

        Claims.Check(backend, Problems.ForMixer(Mixer.XyRing, Layout.Line));
        Claims.Check(backend, Problems.SmallWithOwnKernels());
    }

    private static string[] Program(Scratch scratch, string body)
    {
        string script = scratch.Write("my folder/program.js", $"{Loop}\nfunction answer(request) {{ {body} }}");
        return ["--backend", "process", "--command", $"node \"{script}\""];
    }

    private static void AssertAllEnded(Scratch scratch, int started)
    {
        int[] ids = [.. File.ReadLines(scratch["my folder/pids"]).Select(int.Parse)];
        Assert.Equal(started, ids.Length);
        Assert.All(ids, id => Assert.True(SpinWait.SpinUntil(() => !IsRunning(id), TimeSpan.FromSeconds(20))));
    }

    /// <summary>A process that has ended holds no memory, even if nobody has collected its status yet.</summary>
    private static bool IsRunning(int id)
    {
        try
        {
            using var process = Process.GetProcessById(id);
            return process.WorkingSet64 > 0;
        }
        catch (Exception error) when (error is ArgumentException or InvalidOperationException)
        {
            return false;
        }
    }
}
