using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>A part whose answers are judged by the simulator, on the mean over some draws.</summary>
internal sealed class SimulatedPart(Scenario trains, Fluctuation draws) : IPart
{
    private readonly LineModel model = new(trains);

    public ISearchProblem CreateProblem() => new SchemeProblem(model, draws);

    public int[] Encode(Scheme scheme) => SchemeProblem.Encode(Plan.Of(model, scheme.For(trains)));

    public Scheme Decode(int[] genes) => SchemeProblem.Decode(genes, new Plan(model)).ToScheme();
}
