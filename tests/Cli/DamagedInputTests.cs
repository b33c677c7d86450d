using System.Text;
using System.Text.Json.Nodes;
using CsCheck;
using Json.Schema;

namespace QuantumRail.Tests;

/// <summary>However a file is damaged, a reader gives a result or an input error, and never anything else.</summary>
public class DamagedInputTests
{
    private static readonly string[] Splinters =
    [
        "",
        "\"",
        ",",
        ";",
        "\n",
        "-",
        ":",
        "[",
        "{",
        "]",
        "0",
        "-1",
        "1e999",
        "99999999999",
        "null",
        "\0",
        " ",
        "é",
        "A",
        "\t",
        "#",
        ".",
    ];

    private static readonly int[] Lengths = [0, 0, 1, 1, 2, 5, 30, 10_000];

    private static readonly Gen<(double Place, int Length, string Splinter)[]> Damage = Gen.Select(
        Gen.Double.Unit,
        Gen.Int[0, Lengths.Length - 1].Select(k => Lengths[k]),
        Gen.Int[0, Splinters.Length - 1].Select(k => Splinters[k])
    ).Array[1, 3];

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
    [InlineData(
        "{\"format\": 1, \"variables\": 2, \"names\": [\"a\", \"b\"], \"oneHot\": [[0, 1]], \"terms\": [[0, 1, 2.5]]}",
        null
    )]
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
        foreach ((string name, string text) in Make.Feed().Where(file => file.Name != "agency.txt"))
        {
            Survives(
                Encoding.UTF8.GetBytes(text),
                name,
                path => GtfsImport.Load(Path.GetDirectoryName(path)!, query),
                Make.Feed()
            );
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
        var rules = JsonSchema.FromFile(Path.Combine(Files.Root, "schemas", $"{schema}.schema.json"));
        JsonNode document = JsonNode.Parse(File.ReadAllText(Files.Example(example)))!;
        Assert.True(rules.Evaluate(document).IsValid);
        Assert.All(Enumerable.Range(0, schema == "scenario" ? 30 : 0), seed =>
            Assert.True(rules.Evaluate(JsonNode.Parse(Make.Scenario(seed).ToJson())).IsValid)
        );
        document[key] = 3;
        Assert.False(rules.Evaluate(document).IsValid);
    }

    private static void Survives(
        byte[] clean,
        string name,
        Func<string, object> read,
        IEnumerable<(string Name, string Text)>? beside = null
    )
    {
        using var scratch = new Scratch();
        Assert.All(beside ?? [], file => scratch.Write(file.Name, file.Text));
        Assert.NotNull(read(scratch.Write(name, clean)));
        var random = new PCG(1, 2026);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++)
        {
            byte[] damaged = Damage
                .Generate(random, null, out _)
                .Aggregate(clean, (bytes, hit) =>
                {
                    int start = (int)(hit.Place * bytes.Length);
                    return
                    [
                        .. bytes[..start],
                        .. Encoding.UTF8.GetBytes(hit.Splinter),
                        .. bytes[Math.Min(bytes.Length, start + hit.Length)..],
                    ];
                });
            Exception? error = Record.Exception(() => read(scratch.Write(name, damaged)));
            Assert.True(error is null or InputException, $"{error}\non {name}:\n{Encoding.UTF8.GetString(damaged)}");
            refused += error is null ? 0 : 1;
        }

        Assert.InRange(refused, 20, 300);
    }
}
