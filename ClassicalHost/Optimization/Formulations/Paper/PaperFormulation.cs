using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>The paper's formulation, by positions and tracks. It cannot see delay.</summary>
internal sealed class PaperFormulation : IFormulation
{
    public string Name => "paper";

    public string Caveat => "The QUBO cannot see delay, so its best need not be the cheapest scheme.";

    public ISchemeQubo Formulate(Scenario scenario, Direction direction, CancellationToken cancellation = default) =>
        new RailwayQubo(scenario, direction);
}
