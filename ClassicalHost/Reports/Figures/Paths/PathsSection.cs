using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>The part of a report that shows the candidate paths after each layer, for any railway model.</summary>
internal static class PathsSection
{
    private const string PathsFigure = "paths";
    private const string OptimumFigure = "optimum";

    public static void Add(IllustratedPage page, QaoaResult result, PathsDiagramMaker makeDiagram)
    {
        if (page.Section("From a superposition to a timetable", result.Figures?.ByLayer) is not { } states)
        {
            return;
        }

        var figures = new PathsFigures(result, states, makeDiagram);

        page.Html.Text(
            "Each line is a path that a train might take, and each has a qubit. It is as strong as the chance that a measurement "
                + "would choose it. Press Play, or move the slider, to run the layers of the circuit one by one."
        );
        page.Html.Frames(PathsFigure, "Layers", figures.Frames());
        page.Svg(PathsFigure, SvgStack.Draw(figures.Panels()));
        page.Html.Text(
            "Equally good timetables stay together, as when two tracks can be exchanged. A measurement gives one of them.",
            "Paths that coincide are drawn a few pixels apart. Hover over one for its times and its probability, and click a "
                + "train in the legend to hide it."
        );
        if (figures.OptimumByLayer() is { } chances)
        {
            page.Figure(OptimumFigure, chances);
            page.Html.Text(
                "The optimum is the best choice among these paths. The angles are those of the whole circuit, so a shorter one "
                    + "that was tuned for itself may do better than its first layers."
            );
        }
    }
}
