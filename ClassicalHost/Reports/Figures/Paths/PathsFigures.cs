using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>How the superposition of candidate paths settles into a timetable, layer by layer.</summary>
internal sealed class PathsFigures(QaoaResult result, List<Superposition> states, PathsDiagramMaker makeDiagram)
{
    // In pixels. A frame fills the report's column. Three panels, one above another, fit a README's.
    private const int FrameWidth = 1240;
    private const int FrameLineHeight = 400;
    private const int PanelWidth = 920;
    private const int PanelLineHeight = 200;

    /// <summary>One scale for all layers, so that a path grows stronger only if it grows likelier.</summary>
    private readonly double fullStrength = states.SelectMany(state => state.Chances).Append(double.Epsilon).Max();

    /// <summary>The diagram of each state.</summary>
    public List<Figure> Frames()
    {
        IPathsDiagram diagram = makeDiagram(FrameWidth, FrameLineHeight);
        return [.. states.Select(state => diagram.Draw(Caption(state), state.Chances, fullStrength, hasLegend: true))];
    }

    /// <summary>The diagrams before any layer, midway, and after the last. They share the last one's legend.</summary>
    public List<Figure> Panels()
    {
        IPathsDiagram diagram = makeDiagram(PanelWidth, PanelLineHeight);
        int last = states.Count - 1;
        IEnumerable<int> steps = new[] { 0, last / 2, last }.Distinct();
        return [.. steps.Select(step => diagram.Draw(Caption(states[step]), states[step].Chances, fullStrength, step == last))];
    }

    /// <summary>The chance of the optimum after each layer, beside uniform sampling. Null if the optimum is not known.</summary>
    public Figure? OptimumByLayer()
    {
        if (result.UniformProbability is not { } uniform)
        {
            return null;
        }

        Point[] qaoa = [.. states.Select(state => new Point(state.Layers, state.OptimumChance ?? 0, Detail: Caption(state)))];
        Series[] series =
        [
            new("QAOA", Mark.LineAndPoints, Pen.Nth(0), qaoa),
            new("uniform sampling", Mark.LineAndPoints, Pen.Nth(1), [.. qaoa.Select(point => point with { Y = uniform })]),
        ];
        var layers = new Axis("layers that have run") { IsWhole = true };
        return new Figure("The chance of the optimum", layers, new Axis("probability"), series) { Height = 300 };
    }

    private string Caption(Superposition state)
    {
        string layers = Spelling.Count(states[^1].Layers, "layer");
        string moment = state.Layers == 0 ? "Before any layer" : $"After {state.Layers} of {layers}";
        if (state.Shots is { } shots)
        {
            moment += $", from {Spelling.Count(shots, "shot")}";
        }

        if (result.Truncation is { Fidelity: < 1 })
        {
            moment += ", truncated";
        }

        if (state.OptimumChance is not { } chance || result.UniformProbability is not { } uniform)
        {
            return moment;
        }

        return $"{moment}: the chance of the optimum is {Percent.Of(chance)} (uniform sampling: {Percent.Of(uniform)})";
    }
}
