using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>QAOA alone on one direction of a scenario: formulation → circuit → samples → schemes → simulator.</summary>
public sealed partial class RailwayQaoa
{
    /// <summary>Past this many one-hot strings, tuning ten layers takes hours.</summary>
    private const int MostStringsLog2 = 24;

    private readonly Scenario trains;
    private readonly IFormulation formulation;

    /// <summary>Builds the QUBO of the trains of one direction, or of both if they share track.</summary>
    /// <param name="scenario">The problem.</param>
    /// <param name="direction">The trains to schedule. If <see cref="Scenario.DirectionsShareTrack"/>, either gives all.</param>
    /// <param name="formulation">If null, the paper's.</param>
    /// <param name="cancellation">Ends the search for candidate paths, by throwing.</param>
    /// <exception cref="InputException">No train runs that way, or the formulation cannot take the scenario.</exception>
    public RailwayQaoa(
        Scenario scenario,
        Direction direction,
        IFormulation? formulation = null,
        CancellationToken cancellation = default
    )
    {
        trains = Formulations.TrainsOf(scenario, direction);
        this.formulation = formulation ?? Formulations.Create();
        Encoding = this.formulation.Formulate(scenario, direction, cancellation);
    }

    /// <summary>The QUBO, and the way from its strings to schemes.</summary>
    public ISchemeQubo Encoding { get; }

    internal Formulated Formulated =>
        new(Encoding.Qubo, formulation.UsualQaoa, Prepare, Schedule)
        {
            Decoder = bits => Simulator.Run(trains, Encoding.Decode(bits)),
        };

    private QaoaOptions Prepare(QaoaOptions options)
    {
        bool hasPaths = Encoding is IPathQubo;
        if (hasPaths && options.Backend?.Capabilities.HoldsWholeState != false)
        {
            RequireFewPaths();
        }

        return options with { Samples = Readout.UsualSamples, FiguresByLayer = hasPaths };
    }

    private void RequireFewPaths()
    {
        if (new Partition(Encoding.Qubo).Strings <= Math.Pow(2, MostStringsLog2))
        {
            return;
        }

        int count = trains.Trains.Length;
        int paths = Encoding.Qubo.OneHot.Max(group => group.Length);
        int pathsThatFit = (int)Math.Pow(2, (double)MostStringsLog2 / count);
        int trainsThatFit = (int)(MostStringsLog2 / Math.Log2(paths));
        string scope = trains.DirectionsShareTrack ? "in all" : "in a direction";
        string fewerTrains = $"{Spelling.Count(trainsThatFit, "train")} {scope} would fit";
        string wayOut = pathsThatFit > 1 ? $"{fewerTrains}, and so would `Paths = {pathsThatFit}`" : fewerTrains;
        throw new InputException(
            $"{Spelling.Count(count, "train")} with up to {Spelling.Count(paths, "path")} each make more timetables than the "
                + $"2^{MostStringsLog2} that can be simulated. {wayOut}. `Scheduler` takes any size, in windows."
        );
    }

    /// <summary>The simulator has the last word: every sample is costed, whether it is valid or not.</summary>
    private RailwayQaoaResult Schedule(QaoaResult result)
    {
        var model = new LineModel(trains);
        Scheme? best = result.Samples.Select(Encoding.Decode).MinBy(scheme => Simulator.Total(model, scheme));
        SimulationResult? simulation = best is null ? null : Simulator.Run(trains, best);
        return new RailwayQaoaResult(result, trains, best, simulation, Encoding)
        {
            Formulation = formulation.Name,
        };
    }
}
