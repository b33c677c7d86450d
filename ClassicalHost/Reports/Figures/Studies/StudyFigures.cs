using QuantumRail.Optimization;

namespace QuantumRail.Reports;

/// <summary>Lists each experiment's figures. They are drawn from its rows alone, so that a merged study has them too.</summary>
internal static class StudyFigures
{
    /// <summary>Each figure that has anything to show, with a name for its file.</summary>
    public static IEnumerable<(string Name, Figure Figure)> Of(StudyPart part)
    {
        string experiment = Names<Experiment>.Of(part.Experiment);
        foreach ((string name, Figure figure) in All(part))
        {
            if (figure.Series.Count > 0)
            {
                yield return ($"{experiment}-{name}", figure);
            }
        }
    }

    private static IEnumerable<(string Name, Figure Figure)> All(StudyPart part) =>
        part.Experiment switch
        {
            Experiment.Normal or Experiment.Dynamic => ComparisonFigures.Of(part.Summary),
            Experiment.Robustness => RobustnessFigures.Of(part.Summary),
            Experiment.Scale => ScaleFigures.Of(part.Summary),
            Experiment.Landscape => LandscapeFigures.Of(part.Rows),
            Experiment.Ablation => AblationFigures.Of(part.Summary),
            Experiment.Convergence => ConvergenceFigures.Of(part.Summary),
            Experiment.Penalties => PenaltiesFigures.Of(part.Summary),
            Experiment.Depth => DepthFigures.Of(part.Summary),
            Experiment.Formulations => FormulationsFigures.Of(part.Summary),
            Experiment.Backends => BackendsFigures.Of(part.Summary),

            // This one only stands for four of the others, and each of those is a part of its own.
            Experiment.Paper => [],
        };
}
