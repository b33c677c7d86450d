namespace QuantumRail.Tests;

public class FigureTests
{
    private const string Blue = "fill:rgb(0,114,178)";

    [Fact]
    public void AHeatMapOfOneCellIsDrawn() => Assert.True(Count(Draw(-1), Blue) > Count(Draw(1), Blue));

    [Fact]
    public void ASmallWeightShowsBesideAPenalty()
    {
        string[] colors = Map(400).Colors;
        int zero = colors.Length / 2;
        Assert.Equal((Pen.Blue, "#FFFFFF", Pen.Vermilion), (colors[0], colors[zero], colors[^1]));
        Assert.InRange(Convert.FromHexString(colors[zero + 1][1..])[2], 0, 210);
    }

    [Theory]
    [InlineData(true, 3, 1)]
    [InlineData(true, 50, null)]
    [InlineData(false, 3, null)]
    public void AShortAxisOfWholeNumbersIsMarkedInOnes(bool isWhole, int last, int? step)
    {
        var axis = new Axis("layers") { IsWhole = isWhole };
        var line = new Series("line", Mark.Line, Pen.Nth(0), [new(1, 1), Point.Gap, new(last, last)]);
        var layout = PlotlyFigure.Of(new Figure("Depth", axis, axis, [line]))["layout"]!;
        Assert.Equal((step, step), ((int?)layout["xaxis"]!["dtick"], (int?)layout["yaxis"]!["dtick"]));
    }

    private static HeatMap Map(double only)
    {
        double[,] values = new double[1, 1];
        values[0, 0] = only;
        return new HeatMap("weight", (0, 0), (0, 0), values, Diverging: true);
    }

    private static string Draw(double only)
    {
        var axis = new Axis("variable") { Range = (-0.5, 0.5) };
        return SvgFigure.Draw(new Figure("One cell", axis, axis, []) { HeatMap = Map(only) });
    }

    private static int Count(string text, string part) => text.AsSpan().Count(part);
}
