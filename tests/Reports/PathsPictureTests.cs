using System.Numerics;
using System.Text.Json.Nodes;
using System.Xml.Linq;

namespace QuantumRail.Tests;

public class PathsPictureTests
{
    /// <summary>Three trains that are ready together for two tracks. Their names look like markup.</summary>
    internal const string Queue = """
        {"format": 1, "name": "<i>line", "stations": ["A<b>", "B", "C"], "tracks": 2, "trains": [
          {"id": "<b>&</script>", "from": "A<b>", "to": "C", "run": 5, "dwell": {"B": 1}},
          {"id": "url(#x)_{2}", "from": "A<b>", "to": "C", "run": 5, "dwell": {"B": 2}},
          {"id": "=third", "from": "A<b>", "to": "C", "run": 5, "dwell": {"B": 4}}]}
        """;

    private static readonly double[] Gamma = [0.05, 0.11];
    private static readonly double[] Beta = [-1.1, -0.6];

    [Fact]
    public void EachStepIsTheStateOfTheCircuitCutOffThere()
    {
        QaoaResult whole = Evaluate().Qaoa;
        List<Superposition> states = Superposition.ByLayer(whole, default);
        Assert.Equal([0, 1, 2], states.Select(state => state.Layers));
        foreach (Superposition state in states)
        {
            // A shorter circuit of its own, on another backend.
            var options = new QaoaOptions { Circuit = whole.Circuit.Ansatz.Options, Top = 1000 };
            QaoaResult cut = Qaoa.Evaluate(whole.Circuit.Qubo, Gamma[..state.Layers], Beta[..state.Layers], options);
            Assert.Equal(cut.OptimumProbability!.Value, state.OptimumChance!.Value, 1e-9);
            foreach ((int path, double chance) in state.Chances.Index())
            {
                IEnumerable<Outcome> choosing = cut.Top.Where(outcome => outcome.Bits[path] == '1');
                Assert.Equal(choosing.Sum(outcome => outcome.Probability), chance, 1e-9);
            }
        }
    }

    [Fact]
    public void LayersThatHaveNotRunAreLeftOutOfACircuitThatMayBeNoisy()
    {
        var backend = new SamplingBackend();
        QaoaResult result = Evaluate(backend).Qaoa;
        backend.Depths.Clear();
        Superposition.ByLayer(result, default);
        Assert.Equal([0, 1, 2], backend.Depths);
    }

    [Fact]
    public void ALikelierPathIsDrawnStrongerOnOneScaleForAllLayers()
    {
        RailwayQaoaResult result = Evaluate();
        PathsFigures figures = FiguresOf(result);

        // These paths keep to one track, so each is one series.
        IEnumerable<Pen> pens = figures.Frames().SelectMany(frame => Lines(frame).Select(line => line.Pen));
        IEnumerable<double> chances = Superposition.ByLayer(result.Qaoa, default).SelectMany(state => state.Chances);
        Pen[] byChance = [.. chances.Zip(pens).OrderBy(pair => pair.First).Select(pair => pair.Second)];
        Assert.Equal(byChance.Select(pen => pen.Opacity).Order(), byChance.Select(pen => pen.Opacity));
        Assert.Equal(byChance.Select(pen => pen.Width).Order(), byChance.Select(pen => pen.Width));
        Assert.True(byChance[0].Opacity < 0.5 * byChance[^1].Opacity);
    }

    [Theory]
    [InlineData(null, Direction.Up)]
    [InlineData(null, Direction.Down)]
    [InlineData("mixed-12.json", Direction.Up)]
    public void EveryPathIsSeenAndKeepsItsTrueTimes(string? file, Direction direction)
    {
        Scenario scenario = file is null ? Scenario.CaseStudy : Scenario.Load(Path.Combine(Files.Root, "tests/Cases", file));
        scenario = scenario.With(scenario.Only(direction).Trains.Take(5));
        IReadOnlyList<TimetableRow[]> paths = ((IPathQubo)Formulations.Create("paths").Formulate(scenario, direction)).Paths;
        Figure figure = new PathsDiagram(scenario, paths, 1240, 400).Draw("", new double[paths.Count], 1, hasLegend: false);

        // A run is three points. A line that starts after a change of track has one more, for the stop before it.
        Point[][] runs = [.. Lines(figure).SelectMany(line => line.Points.Skip(line.Points.Count % 3).Chunk(3))];
        double start = scenario.Start.TotalMinutes;
        Assert.Equal(
            paths.SelectMany(path => path).Select(row => (start + row.Departure, start + row.Arrival)),
            runs.Select(run => (run[0].X, run[2].X))
        );

        double minutesPerPixel = figure.X.UnitsPerPixel(figure.Width - Figure.SideMargins);
        Vector2 Pixel(Point point) => new((float)((point.X - start) / minutesPerPixel + point.Shift), (float)point.Y);
        foreach ((int index, Point[] run) in runs.Index())
        {
            Vector2 way = Vector2.Normalize(Pixel(run[2]) - Pixel(run[0]));
            bool IsOnLine(Point point) => Math.Abs(Vector2.Dot(Pixel(point) - Pixel(run[0]), new Vector2(-way.Y, way.X))) < 2;
            bool IsCovered(Point[] other) => other.All(IsOnLine) && run[0].Y < other[1].Y != run[2].Y < other[1].Y;
            Assert.DoesNotContain(runs[..index], IsCovered);
        }
    }

    [Fact]
    public void TheFolderHasTheScheduleAndThreePanelsWhoseTextStaysText()
    {
        using var scratch = new Scratch();
        RailwayQaoaResult result = Evaluate();
        result.WriteTo(scratch.Folder);

        double written = (double)JsonNode.Parse(File.ReadAllText(scratch["result.json"]))!["schedule"]!["cost"]!["total"]!;
        Assert.Equal(written, Simulator.Run(Scenario.Parse(Queue), Scheme.Load(scratch["scheme.json"])).Cost.Total);
        Assert.Contains("\n'=third,up,", File.ReadAllText(scratch["timetable.csv"]));
        Assert.DoesNotContain("<i>line", File.ReadAllText(scratch["report.html"]));

        var svg = XDocument.Load(scratch["paths.svg"]);
        string[] texts = [.. svg.Descendants().Where(element => element.Name.LocalName == "text").Select(text => text.Value)];
        IEnumerable<string> moments = texts.Where(text => text.Contains("layer")).Select(text => text.Split(':')[0]);
        Assert.Equal(["Before any layer", "After 1 of 2 layers", "After 2 of 2 layers"], moments);
        Assert.Contains("train <b>&</script>", texts);
        Assert.Contains(texts, text => text.StartsWith("train url(#x)", StringComparison.Ordinal));

        string[] ids = [.. svg.Descendants().Attributes("id").Select(id => $"url(#{id.Value})")];
        Assert.Distinct(ids);
        Assert.All(svg.Descendants().Attributes("clip-path"), reference => Assert.Contains(reference.Value, ids));
    }

    [Fact]
    public void ThePapersFormulationHasTheScheduleAndNoPaths()
    {
        using var scratch = new Scratch();
        Shell.Run("qaoa", Files.Example("two-trains.json"), "--layers", "1", "--out", scratch.Folder).Succeeded();
        Assert.True(File.Exists(scratch["diagram.svg"]));
        Assert.False(File.Exists(scratch["paths.svg"]));
    }

    [Fact]
    public void AFileOfTheUsersIsFoundBeforeTheRun()
    {
        using var scratch = new Scratch();
        scratch.Write("scheme.json", "mine");
        InputException error = Assert.Throws<InputException>(() => RailwayQaoaReport.PrepareFolder(scratch.Folder));
        Assert.Contains("scheme.json", error.Message);
    }

    [Fact]
    public void TheReportIsWrittenThoughTheBackendGivesNoProbabilities()
    {
        using var scratch = new Scratch();
        RailwayQaoaResult result = Evaluate(new MeanOnlyBackend(), mostPaths: 2);
        IEnumerable<string?> files = result.WriteTo(scratch.Folder).Select(Path.GetFileName);
        Assert.Equal(["report.html", "result.json", "qaoa.json", "landscape.svg", "landscape.csv", "qubo.svg"], files);
        Assert.Contains("This figure is left out", File.ReadAllText(scratch["report.html"]));
    }

    [Fact]
    public void ThePictureOfASampledAndTruncatedStateSaysSo()
    {
        RailwayQaoaResult result = Evaluate(new SamplerOnlyBackend(), mostPaths: 2);
        PathsFigures figures = FiguresOf(result);
        Assert.StartsWith("After 2 of 2 layers, from 2,000 shots, truncated:", figures.Frames()[^1].Title);
    }

    private static PathsFigures FiguresOf(RailwayQaoaResult result)
    {
        PathsDiagram Diagram(int width, int height) => new(result.Scenario, ((IPathQubo)result.Encoding).Paths, width, height);
        return new PathsFigures(result.Qaoa, Superposition.ByLayer(result.Qaoa, default), Diagram);
    }

    private static RailwayQaoaResult Evaluate(IBackend? backend = null, int? mostPaths = null)
    {
        IFormulation paths = Formulations.Create("paths", new FormulationOptions { Paths = mostPaths });
        QaoaOptions options = paths.UsualQaoa with { Backend = backend ?? new SubspaceBackend() };
        return new RailwayQaoa(Scenario.Parse(Queue), Direction.Up, paths).Evaluate(Gamma, Beta, options);
    }

    private static IEnumerable<Series> Lines(Figure figure) => figure.Series.Where(series => series.Name == "");

    /// <summary>Gives shots, as a device would, and notes how many layers each circuit had.</summary>
    private sealed class SamplingBackend : IBackend
    {
        public string Name => "sampling";

        public List<int> Depths { get; } = [];

        public Distribution Run(Circuit circuit, CancellationToken cancellation = default)
        {
            Depths.Add(circuit.Gamma.Length);
            using Distribution state = new SubspaceBackend().Run(circuit, cancellation);
            return Distribution.FromShots(circuit, state.Sample(100, seed: 1));
        }
    }
}
