using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>The paper's formulation, by positions and tracks. It cannot see delay.</summary>
internal sealed class PaperFormulation : IFormulation
{
    public PaperFormulation(FormulationOptions options)
    {
        if (options is not { Paths: null, Penalty: null })
        {
            string option = options.Paths is null ? nameof(options.Penalty) : nameof(options.Paths);
            throw new InputException($"`{option}`: this needs `Formulation = paths`. The paper's penalties are in the scenario.");
        }
    }

    public string Name => "paper";

    public string Caveat => "The QUBO cannot see delay, so its best need not be the cheapest scheme.";

    public ISchemeQubo Formulate(Scenario scenario, Direction direction, CancellationToken cancellation = default) =>
        new RailwayQubo(scenario, direction);
}
