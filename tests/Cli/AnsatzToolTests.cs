using System.Globalization;
using System.Text.Json.Nodes;

namespace QuantumRail.Tests;

public sealed class AnsatzToolTests : IDisposable
{
    private const string Layer =
        "for q in qubits { H(q); } ApplyCostLayer(p[0], fields, pairs, couplings, qubits);"
        + "for q in qubits { Rx(2.0 * p[1], q); }";

    private static readonly string FourBits = Files.Example("four-bits.qubo.json");

    private readonly Scratch scratch = new();

    [Fact]
    public void ASavedResultRunsAgainAndTunesOn()
    {
        string[] qaoa = ["qaoa", FourBits, "--ansatz", "counterdiabatic"];
        JsonNode tuned = Shell.Json([.. qaoa, "--layers", "2", "--max-evaluations", "12", "--out", scratch.Folder]);
        Assert.Equal((6, null, null), (tuned["parameters"]!.AsArray().Count, tuned["gamma"], tuned["mixer"]));

        double saved = (double)tuned["expectation"]!;
        Assert.Equal(saved, (double)Shell.Json([.. qaoa, "--angles", scratch["qaoa.json"]])["expectation"]!);
        Assert.True((double)Shell.Json([.. qaoa, "--angles", scratch["qaoa.json"], "--tune"])["expectation"]! < saved);
        string refusal = Shell.Run("qaoa", FourBits, "--angles", scratch["qaoa.json"]).Refused();
        Assert.Contains("saved for --ansatz counterdiabatic", refusal);
    }

    [Theory]
    [InlineData("my ansatz.qs", "", "")]
    [InlineData("Cost.qs", "namespace My.Own {\n", "\n}")]
    public void AFileOfAnyNameGivesWhatItsGatesSay(string name, string opening, string closing)
    {
        string file = scratch.Write(name, opening + MadeUpAnsatz.Text("2", Layer) + closing);
        JsonNode own = Shell.Json("qaoa", FourBits, "--ansatz", file, "--parameters", "0.3,-0.4");
        JsonNode usual = Shell.Json("qaoa", FourBits, "--parameters", "0.3,-0.4");
        Assert.Equal((file, 0.3), ((string)own["ansatz"]!, (double)usual["gamma"]![0]!));
        Assert.Equal((double)usual["expectation"]!, (double)own["expectation"]!, 1e-12);
        Assert.Contains(file, Shell.Run("qaoa", FourBits, "--ansatz", file).Succeeded().Split('\n')[0]);
    }

    [Theory]
    [InlineData("2", "Rx(p[0], qbits[0]);", "", "own.qs:11:")]
    [InlineData("2", "Rx(p[2], qubits[0]);", "", "own.qs:11:")]
    [InlineData("-1", Layer, "", "own.qs: the number of parameters must be from 0")]
    [InlineData("2", Layer, "--parameters 1,2,3", "--parameters gives 3 parameters, and the ansatz")]
    [InlineData("2", Layer, "--gamma 1 --beta 2", "takes --parameters")]
    [InlineData("2", "let _ = M(qubits[0]); H(qubits[0]);", "", "standard gates")]
    public void AFaultIsRefusedWithItsPlace(string count, string body, string flags, string expected)
    {
        string file = scratch.Write("own.qs", MadeUpAnsatz.Text(count, body));
        string[] rest = flags.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        Assert.Contains(expected, Shell.Run(["qaoa", FourBits, "--ansatz", file, .. rest]).Refused());
    }

    [Fact]
    public void AFileWithoutTheTwoCallablesIsToldWhatItNeeds()
    {
        string error = Shell.Run("circuit", FourBits, "--ansatz", scratch.Write("own.qs", "function F() : Int { 1 }")).Refused();
        Assert.Contains("It must define function ParameterCount", error);
        Assert.Contains("did you mean \"multi-angle\"", Shell.Run("circuit", FourBits, "--ansatz", "multiangle").Refused());
    }

    [Fact]
    public void InitWritesTheBuiltInOnesAsFilesThatRun()
    {
        Shell.Run("init", scratch.Folder).Succeeded();
        Assert.All(AnsatzSource.Names.Skip(1), name =>
        {
            string Emitted(string ansatz) => Shell.Run("circuit", FourBits, "--ansatz", ansatz, "--emit", "qasm2").Succeeded();
            Assert.Equal(Emitted(name), Emitted(scratch[$"QuantumKernels/ansatz/{name}.qs"]));
        });
    }

    [Fact]
    public void ACopyOfTheKernelsGetsTheSameBackendAndIsNamed()
    {
        scratch.EditKernels("Rz(-beta, qubits[group[0]]);", "Rz(-0.5 * beta, qubits[group[0]]);");
        string[] paths = ["qaoa", "--formulation", "paths", "--gamma", "0.1"];
        JsonNode own = Shell.Json([.. paths, "--beta", "-1", "--kernels", scratch.Folder]);
        Assert.Equal(("subspace", scratch.Folder), ((string)own["backend"]!, (string)own["kernels"]!));
        Assert.Equal((double)Shell.Json([.. paths, "--beta", "-0.5"])["expectation"]!, (double)own["expectation"]!, 1e-9);
        string header = Shell.Run("qaoa", FourBits, "--kernels", scratch.Folder).Succeeded().Split('\n')[0];
        Assert.Contains(scratch.Folder, header);
    }

    [Fact]
    public void ACommentDoesNotGiveOldKernelsTheGroverMixer()
    {
        foreach (SourceFile file in Kernels.Load(Release.First.PathOf("QuantumKernels")).Files)
        {
            scratch.Write(file.Name, $"// To do: xy-grover.\n{file.Text}");
        }

        string[] qaoa = ["qaoa", Files.Example("two-tracks.qubo.json"), "--kernels", scratch.Folder, "--mixer", "xy-grover"];
        Assert.Contains("this Q# has no xy-grover mixer", Shell.Run(qaoa).Refused());

        // With a mixer of the user's own for all groups, it is not known what the name stands for.
        string mixers = scratch["src/Mixers.qs"];
        File.WriteAllText(mixers, File.ReadAllText(mixers).Replace("ApplyXY(beta,", "ApplyXY(0.5 * beta,"));
        Assert.Contains("same state for xy-grover as for xy-complete", Shell.Run(qaoa).Succeeded());
    }

    [Fact]
    public void ShotsHaveAStandardErrorAndEachStringSaysIfItIsValid()
    {
        string[] qaoa = ["qaoa", Files.Example("two-tracks.qubo.json"), "--layers", "0", "--top", "100"];
        Qubo qubo = Qubo.Load(qaoa[1]);
        JsonNode result = Shell.Json([.. qaoa, "--shots", "500", "--observables"]);
        JsonNode[] top = [.. result["top"]!.AsArray()!];
        double Mean(Func<JsonNode, double> of) => top.Sum(row => (double)row["probability"]! * of(row));
        double variance = Mean(row => Math.Pow((double)row["energy"]! - (double)result["expectation"]!, 2));
        Assert.Equal(Math.Sqrt(variance / 499), (double)result["standardError"]!, 1e-12);
        Assert.Equal(Mean(row => ((string)row["bits"]!)[1] - '0'), (double)result["marginals"]![1]!, 1e-12);
        Assert.Equal(Mean(row => (bool)row["valid"]! ? 1 : 0), (double)result["validProbability"]!, 1e-12);
        Assert.Contains("correlations", result["estimated"]!.AsArray().Select(key => (string)key!));
        Assert.Null(Shell.Json(qaoa)["standardError"]);

        int invalid = Make.AllStrings(qubo.Variables).Count(bits => qubo.OneHot.Any(group => group.Sum(j => bits[j] - '0') != 1));
        string[] lines = Shell.Run(qaoa).Succeeded().Split('\n');
        Assert.Equal(invalid, lines.Count(line => line.EndsWith("invalid", StringComparison.Ordinal)));
    }

    [Fact]
    public void TheLandscapeIsWrittenAsData()
    {
        Shell.Run("qaoa", FourBits, "--out", scratch.Folder).Succeeded();
        string[] lines = File.ReadAllLines(scratch["landscape.csv"]);
        Assert.Equal(("gamma,beta,expectation", 1 + 41 * 41), (lines[0], lines.Length));
        double[] cell = [.. lines[700].Split(',').Select(text => double.Parse(text, CultureInfo.InvariantCulture))];
        Assert.Equal(Qaoa.Evaluate(Qubo.Load(FourBits), [cell[0]], [cell[1]]).Expectation, cell[2], 1e-12);
    }

    [Theory]
    [InlineData("--mixer warm")]
    [InlineData("--mixer xy-grover --layout line --basis rzz")]
    [InlineData("--mixer xy-ring --layout grid --basis cz")]
    [InlineData("--ansatz counterdiabatic --basis cx")]
    public void FreeParametersGiveTheBoundCircuitOnceTheyAreFilledIn(string flags)
    {
        string file = Files.Example("two-tracks.qubo.json");
        string[] circuit = ["circuit", file, "--emit", "qasm3", "--layers", "2", .. flags.Split(' ')];
        string[] free = Shell.Run([.. circuit, "--free-parameters"]).Succeeded().Split('\n');
        ILookup<bool, string> isInput = free.ToLookup(line => line.StartsWith("input float ", StringComparison.Ordinal));
        string[] names = [.. isInput[true].Select(line => line[12..^1])];
        double[] values = [.. names.Select((_, index) => 0.2 + 0.1 * index)];
        string parameters = string.Join(',', values.Select(EntryPoint.Literal));
        string[] bound = Shell.Run([.. circuit, "--parameters", parameters]).Succeeded().Split('\n');

        static double Number(string text) => double.Parse(text, CultureInfo.InvariantCulture);
        double Factor(string text) => names.Contains(text) ? values[Array.IndexOf(names, text)] : Number(text);
        double Product(string term) => term.Split(" * ").Aggregate(1.0, (product, text) => product * Factor(text));
        double Value(string sum) => sum.Split(" + ").Sum(Product);
        Assert.Equal(bound.Length, free.Length - names.Length);
        foreach ((string withNames, string withNumbers) in isInput[false].Zip(bound))
        {
            if (withNames != withNumbers)
            {
                (string[] left, string[] right) = (withNames.Split('(', ')'), withNumbers.Split('(', ')'));
                Assert.Equal((right[0], right[2]), (left[0], left[2]));
                Assert.Equal(Number(right[1]), Value(left[1]), 1e-12);
            }
        }

        Assert.All(names, name => Assert.Contains(isInput[false], line => line.Contains(name, StringComparison.Ordinal)));
    }

    [Fact]
    public void AFormulaKeepsItsBracketsAndABranchCannotBeLeftFree()
    {
        string[] circuit = ["circuit", FourBits, "--emit", "qasm3", "--free-parameters", "--ansatz"];
        Shell Free(string body) => Shell.Run([.. circuit, scratch.Write("own.qs", MadeUpAnsatz.Text("2", body))]);
        string qasm = Free("Rx(3.0 * (p[0] - 2.0 * p[1]) / (2.0 * Sin(p[1])), qubits[0]);").Succeeded();
        Assert.Contains("rx((3.0 * (theta_0 - (2.0 * theta_1)) / (2.0 * sin(theta_1)))) q[0];", qasm);
        Assert.Contains("cannot be left free", Free("if p[0] > 0.0 { H(qubits[0]); }").Refused());
    }

    public void Dispose() => scratch.Dispose();
}
