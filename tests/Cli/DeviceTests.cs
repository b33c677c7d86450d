using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace QuantumRail.Tests;

public class DeviceTests
{
    private static readonly string Problem = Files.Example("two-trains.qubo.json");

    [Theory]
    [InlineData("[[0,1],[1,0],[5,1],[1,5]]")]
    [InlineData("\uFEFFEdgeList[(0, 1), (1, 5)]\r\n")]
    [InlineData("{\"backend_name\": \"ours (new)\", \"coupling_map\": [[0, 1], [1, 5]]}")]
    [InlineData("# edges\r\n0 1 {}\r\n\r\n1\t5")]
    [InlineData("\"0\";\"1\"\n;\n1,5,\n")]
    [InlineData("error,to,from\n0.01,1,0\n0.02,5,1\n1,7,5")]
    [InlineData("from,to,error\n0,1,0.01\n1,5,0.02\n5,7,1")]
    [InlineData("[[\"QB0\", \"QB1\"], [\"QB1\", \"QB5\"]]")]
    [InlineData("0.000e+00 1.000e+00\n1.0 5.0")]
    public void EdgesAreReadInTheFormsThatToolsWrite(string text)
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["device"], text);
        Assert.Equal([(0, 1), (1, 5)], Device.Load(scratch["device"]).Edges.ToArray());
    }

    [Theory]
    [InlineData("[[0,1],[1,2]]", "too small: it has 3 qubits, and the circuit needs")]
    [InlineData("[[0,1],[2,3]]", "disconnected, and its largest piece has 2 qubits")]
    [InlineData("[[0,1],[1,1]]", "joins qubit 1 to itself")]
    [InlineData("[[0,1],[1,2,3]]", "[1]: an edge has two qubits")]
    [InlineData("[[0,1],[1,-2]]", "[1][1]: -2 is out of range")]
    [InlineData("[]", "no edges")]
    [InlineData("", "empty")]
    [InlineData("{\"format\": 1}", "expected a list of edges")]
    [InlineData("0 1\n1 2.5", "line 2: expected an edge")]
    [InlineData("0,1\n#REF!,2", "line 2: expected an edge")]
    public void ABadDeviceIsRefusedWithItsFileAndTheCause(string text, string cause)
    {
        using var scratch = new Scratch();
        File.WriteAllText(scratch["device.json"], text);
        foreach (string command in new[] { "circuit", "qaoa" })
        {
            string error = Shell.Run(command, Problem, "--layout", scratch["device.json"]).Refused();
            Assert.StartsWith(scratch["device.json"], error);
            Assert.Contains(cause, error);
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void EachKindOfFileGivesItsKnownRoute(int index)
    {
        JsonNode known = JsonNode.Parse(File.ReadAllText(Files.Case("device-files/expected.json")))![index]!;
        IEnumerable<string> words = known["run"]!.AsArray().GetValues<string>();
        JsonNode metrics = Shell.Json([.. words.Select(word => word.Contains('.') ? Files.Case($"device-files/{word}") : word)]);
        Assert.All(known["want"]!.AsObject(), wanted => Assert.Equal((int)wanted.Value!, (int)metrics[wanted.Key]!));
    }

    [Fact]
    public void TheReportOfDepthNamesTheChipAndCountsInTheChosenBasis()
    {
        using var scratch = new Scratch();
        string[] words = ["circuit", Files.Example("four-bits.qubo.json"), "--layout", Files.Example("small-chip.csv")];
        var run = Shell.Run([.. words, "--basis", "rzz", "--out", scratch.Folder]);
        JsonNode metrics = JsonNode.Parse(run.Succeeded())!;
        string page = File.ReadAllText(scratch["report.html"]);

        Assert.Contains("left out as dead: 1 edge, such as 0–5", run.Error);
        Assert.Equal(run.Output, File.ReadAllText(scratch["metrics.json"]));
        Assert.Matches("Device: .*small-chip.csv", page);
        Assert.Contains($"{metrics["twoQubitGates"]} RZZ gates", page);
        Assert.Matches($@"two-qubit depth</td>\s*<td[^>]*>{metrics["twoQubitDepth"]}<", page);
        Assert.Contains("qubits 0 and 5: dead", page);
        Assert.DoesNotContain("CX gate", page);
    }

    [Fact]
    public void PostselectionAndMitigationStandBesideTheRawFigures()
    {
        string[] words = ["qaoa", Problem, "--mixer", "xy-ring", "--gamma", "0.1", "--beta", "-0.4", "--observables"];
        string[] noise = ["--readout", "0.1", "--shots", "40000"];
        JsonNode ideal = Shell.Json(words);
        JsonNode raw = Shell.Json([.. words, .. noise]);
        JsonNode both = Shell.Json([.. words, .. noise, "--postselect", "--mitigate-readout"]);
        double error = (double)raw["standardError"]!;

        Assert.Equal((double)raw["expectation"]!, (double)both["expectation"]!);
        Assert.Equal((double)raw["validProbability"]!, (double)both["postselected"]!["kept"]!);
        Assert.NotEqual((double)ideal["expectation"]!, (double)raw["expectation"]!, 20 * error);
        Assert.Equal((double)ideal["expectation"]!, (double)both["mitigated"]!["expectation"]!, 7 * error);
        Assert.Equal((double)ideal["marginals"]![0]!, (double)both["mitigated"]!["marginals"]![0]!, 0.015);
        double optimal = (double)both["postselected"]!["optimumProbability"]! * (double)raw["validProbability"]!;
        Assert.Equal((double)raw["optimumProbability"]!, optimal, 1e-12);
    }

    [Theory]
    [InlineData("--noise device --layout line", "--noise device needs a --layout that has errors")]
    [InlineData("--noise device", "--noise device needs a --layout that has errors")]
    public void TheNoiseOfADeviceNeedsACalibration(string flags, string start) =>
        Assert.StartsWith(start, Shell.Run(["qaoa", Problem, .. flags.Split(' ')]).Refused());

    [Theory]
    [InlineData("--effort 2", "--effort: nothing is routed")]
    [InlineData("--layout line --router network --optimize depth", "--optimize: the swap network is fixed")]
    public void AFlagWithoutEffectIsRefused(string flags, string start) =>
        Assert.StartsWith(start, Shell.Run(["circuit", Problem, .. flags.Split(' ')]).Refused());

    [Fact]
    public void TheSwapNetworkRunsAlongAPathOfTheDeviceIfThereIsOne()
    {
        Circuit On(Device device) =>
            new Ansatz(Make.Qubo(4, 1), new CircuitOptions { Device = device, Router = Router.Network }).BindRamp(1);
        var bent = new Device([(7, 3), (3, 5), (5, 1)]);
        Assert.Equal(6, CircuitMetrics.Of(On(bent)).Swaps);
        Assert.Equal([.. bent.Edges], Interactions.PairsOf(On(bent).Native(default).OnDevice().Gates));
        Check.Refused(() => On(new Device([(0, 1), (0, 2), (0, 3)])).Gates, "needs a line of 4 qubits");
    }

    [Fact]
    public void TheHeavyHexLatticeHasHexagonsOfTwelveQubits()
    {
        Device device = Lattices.For(Layout.HeavyHex, 100)!;
        Assert.Equal((156, 176), (device.Graph.Sites, device.Edges.Length));
        Assert.Equal(3, device.Graph.Neighbours.Max(neighbours => neighbours.Length));
        Assert.Equal(6, device.Graph.Distances[3][27]);
    }

    [Fact]
    public void TheReportDrawsThePlacementAndTheLoadsThatTheMetricsCount()
    {
        using var scratch = new Scratch();
        string[] flags = [Problem, "--layout", "heavy-hex", "--gamma", "0.1", "--beta", "0.2", "--seed", "3"];
        JsonNode metrics = Shell.Json(["circuit", .. flags, "--basis", "cz"]);
        Shell.Run(["qaoa", .. flags, "--out", scratch.Folder]).Succeeded();
        IEnumerable<XElement> elements = XDocument.Load(scratch["device.svg"]).Descendants();
        string[] titles = [.. elements.Where(element => element.Name.LocalName == "title").Select(title => title.Value)];

        IEnumerable<string> edges = titles.Where(title => title.StartsWith("qubits ", StringComparison.Ordinal));
        Assert.Equal((int)metrics["cxGates"]!, (int)metrics["gates"]!["cz"]!);
        Assert.Equal((int)metrics["cxGates"]!, edges.Sum(title => (int)JsonNode.Parse(title.Split(' ')[4])!));
        string journey = titles.Single(title => title.Contains("variable 0 ", StringComparison.Ordinal));
        Assert.StartsWith($"qubit {metrics["placement"]!["start"]![0]}:", journey);
        Assert.EndsWith($"qubit {metrics["placement"]!["end"]![0]}", journey);
    }
}
