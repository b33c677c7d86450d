using System.Text;
using System.Text.Json.Nodes;
using CsCheck;
using Json.Schema;

namespace QuantumRail.Tests;

/// <summary>However a file is damaged, a reader gives a result or an input error, and never anything else.</summary>
public class DamagedInputTests
{
    private const int Trials = 300;

    /// <summary>If fewer damaged files than this are refused, the damage is too mild to test the reader.</summary>
    private const int FewestRefusals = 20;

    private static readonly string[] Insertions =
    [
        "", "\"", ",", ";", "\n", "-", ":", "[", "{", "]", "0", "-1", "1e999", "99999999999", "null", "\0", " ", "é", "A", "\t",
        "#", ".",
    ];

    private static readonly int[] CutLengths = [0, 0, 1, 1, 2, 5, 30, 10_000];

    private static readonly Gen<Edit> OneEdit = Gen.Select(
        Gen.Double.Unit,
        Gen.Int[0, CutLengths.Length - 1],
        Gen.Int[0, Insertions.Length - 1],
        (place, cut, insertion) => new Edit(place, CutLengths[cut], Insertions[insertion])
    );

    private static readonly Gen<Edit[]> Damage = OneEdit.Array[1, 3];

    [Theory]
    [InlineData("case-study.json")]
    [InlineData("case-study.csv")]
    [InlineData("branch-line.csv")]
    public void Scenarios(string example) => Survives(File.ReadAllBytes(Files.Example(example)), example, Scenario.Load);

    [Fact]
    public void Schemes() =>
        Survives(File.ReadAllBytes(Files.Example("case-study.scheme.json")), "s.json", path =>
            Simulator.Run(Scenario.CaseStudy, Scheme.Load(path))
        );

    [Fact]
    public void Workbooks() => Survives(TableImportTests.Workbook("train,route,run\n1,A-B,5"), "t.xlsx", Scenario.Load);

    [Theory]
    [InlineData("""{"format": 1, "variables": 2, "names": ["a", "b"], "oneHot": [[0, 1]], "terms": [[0, 1, 2.5]]}""", null)]
    [InlineData("c offset 2\np qubo 0 2 1 1\n0 0 1\n0 1 6\n", null)]
    [InlineData("# vartype=SPIN\n0 0 1\n0 1 2\n", null)]
    [InlineData(",a,b\na,1,6\nb,0,-2\n", QuboFormat.Csv)]
    [InlineData("1\n2 2\n1 1 1\n1 2 3\n", QuboFormat.Orlib)]
    [InlineData("3 2\n1 2 1\n2 3 1\n", QuboFormat.Gset)]
    public void Qubos(string text, QuboFormat? format) =>
        Survives(Encoding.UTF8.GetBytes(text), "q.txt", path => QuboFile.Load(path, format));

    [Fact]
    public void Feeds()
    {
        var query = new GtfsQuery("H", "S", new DateOnly(2026, 3, 3));
        Survives(Make.Zip(Make.Feed()), "feed.zip", path => GtfsImport.Load(path, query));

        ImportedScenario LoadFolderOf(string path) => GtfsImport.Load(Path.GetDirectoryName(path)!, query);
        foreach ((string name, string text) in Make.Feed().Where(file => file.Name != "agency.txt"))
        {
            Survives(Encoding.UTF8.GetBytes(text), name, LoadFolderOf, beside: Make.Feed());
        }
    }

    [Fact]
    public void NestingPastTheLimitIsRefused() => Check.Refused(() => Scenario.Parse(new string('[', 100_000)), "depth of 32");

    [Theory]
    [InlineData("scenario", "case-study.json", "stations")]
    [InlineData("scheme", "case-study.scheme.json", "order")]
    [InlineData("qubo", "two-trains.qubo.json", "terms")]
    public void TheSchemasAcceptOurFilesAndNotBrokenOnes(string schema, string example, string key)
    {
        JsonSchema rules = Schema(schema);
        JsonNode document = JsonNode.Parse(File.ReadAllText(Files.Example(example)))!;
        Assert.True(rules.Evaluate(document).IsValid);
        document[key] = 3;
        Assert.False(rules.Evaluate(document).IsValid);
    }

    [Fact]
    public void TheSchemaAcceptsEveryScenarioThatWeWrite()
    {
        JsonSchema rules = Schema("scenario");
        for (int seed = 0; seed < 30; seed++)
        {
            JsonNode? document = JsonNode.Parse(Make.Scenario(seed).ToJson());
            Assert.True(rules.Evaluate(document).IsValid, $"seed {seed}");
        }
    }

    private static JsonSchema Schema(string name) =>
        JsonSchema.FromFile(Path.Combine(Files.Root, "schemas", $"{name}.schema.json"));

    /// <summary>Reads damaged copies of a file, in a folder that also holds the undamaged files that go beside it.</summary>
    private static void Survives(
        byte[] clean,
        string name,
        Func<string, object> read,
        IEnumerable<(string Name, string Text)>? beside = null
    )
    {
        using var scratch = new Scratch();
        foreach ((string otherName, string text) in beside ?? [])
        {
            scratch.Write(otherName, text);
        }

        Assert.NotNull(read(scratch.Write(name, clean)));
        var random = new PCG(1, 2026);
        int refusals = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            byte[] damaged = Damaged(clean, random);
            string path = scratch.Write(name, damaged);
            Exception? error = Record.Exception(() => read(path));
            if (error is not null)
            {
                Assert.True(error is InputException, $"{error}\non {name}:\n{Encoding.UTF8.GetString(damaged)}");
                refusals++;
            }
        }

        Assert.InRange(refusals, FewestRefusals, Trials);
    }

    private static byte[] Damaged(byte[] bytes, PCG random)
    {
        foreach (Edit edit in Damage.Generate(random, null, out _))
        {
            int start = (int)(edit.Place * bytes.Length);
            int end = Math.Min(bytes.Length, start + edit.CutLength);
            bytes = [.. bytes[..start], .. Encoding.UTF8.GetBytes(edit.Insertion), .. bytes[end..]];
        }

        return bytes;
    }

    /// <summary>Cuts bytes out at a place from 0 to 1 along the file, and puts text there.</summary>
    private sealed record Edit(double Place, int CutLength, string Insertion);
}
