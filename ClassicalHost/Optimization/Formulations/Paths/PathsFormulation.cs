using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>The formulation that sees delay: each train chooses one of a few candidate paths.</summary>
internal sealed class PathsFormulation(FormulationOptions options) : IFormulation
{
    /// <summary>Every two paths are compared, and up to half of the pairs conflict.</summary>
    private const int MostPathsInAll = 2400;

    public string Name => "paths";

    public string Caveat => "It is the cost of the chosen paths, which leaves out platform overflow and fluctuation.";

    public static QaoaOptions Usual => new() { Circuit = new CircuitOptions { Mixer = Mixer.XyGrover }, Gibbs = true };

    public QaoaOptions UsualQaoa => Usual;

    public ISchemeQubo Formulate(Scenario scenario, Direction direction, CancellationToken cancellation = default)
    {
        var line = new LinePaths(new LineModel(Formulations.TrainsOf(scenario, direction)));
        RequireSize(line.Model.Trains, options.Paths ?? QueueRule.UsualPaths, "a direction");
        Candidates candidates =
            QueueRule.TryCandidates(line, options.Paths ?? QueueRule.UsualPaths)
            ?? SchemePool.Candidates(line, options.Paths ?? SchemePool.UsualPaths, cancellation);
        return new LinePathQubo(line, new PathChoice(candidates, line, options.Penalty));
    }

    public static void RequireSize(int trains, int paths, string scope)
    {
        if (trains * paths > MostPathsInAll)
        {
            throw new InputException(
                $"{Spelling.Count(trains, "train")} with {Spelling.Count(paths, "path")} each are past the limit of "
                    + $"{Spelling.Count(MostPathsInAll, "path")} in all. `Paths = {MostPathsInAll / trains}` would fit, or "
                    + $"{Spelling.Count(MostPathsInAll / paths, "train")} in {scope}."
            );
        }
    }
}
