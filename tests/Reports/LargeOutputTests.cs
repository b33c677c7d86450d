using System.Text.Json.Nodes;

namespace QuantumRail.Tests;

/// <summary>What keeps the outputs of the largest scenarios within memory.</summary>
public sealed class LargeOutputTests : IDisposable
{
    private const int Trains = 500;
    private const int Stations = 200;

    private static readonly Lazy<SimulationResult> Large = new(SimulateLargeScenario);

    private readonly Scratch scratch = new();

    [Fact]
    public void ALongDocumentIsLaidOutLikeAnyOther()
    {
        var table = new Table(["naïve \"key\"", "number"], [["<é>\n\\", 1e-20], ["北", double.NaN]]);
        var whole = new JsonObject { ["format"] = 1, ["rows"] = table.ToJson() };
        var document = new LongDocument(new JsonObject { ["format"] = 1 }, "rows", table.ToJsonRows());
        Assert.Equal(JsonFile.Write(whole), document.ToString());
    }

    [Fact]
    public void ADocumentTakesNoMemoryForItsTimetable()
    {
        SimulationResult result = Large.Value;
        long before = GC.GetAllocatedBytesForCurrentThread();
        ResultJson.OfSimulation(result);
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;

        // Less than a byte for each row.
        Assert.InRange(allocated, 0, result.Timetable.Length);
    }

    [Fact]
    public void EachRowIsWrittenBeforeTheNextIsMade()
    {
        using var text = new StringWriter();
        List<int> lengthsWritten = [];
        Cell[] RecordLength(int number)
        {
            lengthsWritten.Add(text.GetStringBuilder().Length);
            return [number];
        }

        var table = new Table(["number"], new LazyRows<int>([1, 2, 3], RecordLength));
        table.WriteCsv(text);
        new LongDocument(new JsonObject { ["format"] = 1 }, "rows", table.ToJsonRows()).WriteTo(text);
        Assert.Equal(2 * table.Rows.Count, lengthsWritten.Distinct().Count());
    }

    [Fact]
    public void ALargeDiagramIsAnOutlineWithEveryTrainsTrueEnds()
    {
        SimulationResult result = Large.Value;
        Figure figure = TrainDiagram.Of(result.Scenario, result.Timetable);
        int strokes = figure.Series[0].Points.Count(point => double.IsNaN(point.X));
        Assert.InRange(strokes, Trains, Outline.MostRunsInFull + Trains);
        Assert.Contains("An outline", SvgFigure.Draw(figure with { Series = [] }));

        List<TimetableRow> outline = Outline.Of(result.Scenario, result.Timetable, stationStep: 7);
        Assert.Equal(Ends(result.Timetable), Ends(outline));
    }

    [Fact]
    public void AWriterThatFailsLeavesTheOldFileAndNothingElse()
    {
        var folder = new OutputFolder(scratch["out"], ["a.txt"]);
        string path = folder.Write("a.txt", "old");
        string[] filesBefore = Directory.GetFiles(scratch["out"], "*", SearchOption.AllDirectories);
        static void FailHalfway(TextWriter writer)
        {
            writer.Write("half");
            throw new OperationCanceledException();
        }

        Assert.Throws<OperationCanceledException>(() => folder.Write("a.txt", FailHalfway));
        Assert.Equal("old", File.ReadAllText(path));
        Assert.Equal(filesBefore, Directory.GetFiles(scratch["out"], "*", SearchOption.AllDirectories));
    }

    public void Dispose() => scratch.Dispose();

    private static IEnumerable<(string, double, string, double)> Ends(IEnumerable<TimetableRow> timetable) =>
        timetable
            .GroupBy(row => row.Train)
            .Select(rows => (rows.First().From, rows.First().Departure, rows.Last().To, rows.Last().Arrival));

    private static SimulationResult SimulateLargeScenario()
    {
        static JsonObject Train(int number) =>
            new() { ["id"] = $"t{number}", ["from"] = "s0", ["to"] = $"s{Stations - 1}", ["run"] = 2, ["ready"] = 3 * number };

        var document = new JsonObject
        {
            ["format"] = 1,
            ["stations"] = JsonFile.List(Enumerable.Range(0, Stations).Select(station => $"s{station}")),
            ["tracks"] = 2,
            ["trains"] = JsonFile.List(Enumerable.Range(0, Trains), Train),
        };
        Scenario scenario = Scenario.Parse(document.ToJsonString());
        return Simulator.Run(scenario, Make.Scheme(scenario, seed: 1));
    }
}
