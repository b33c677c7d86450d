using System.Collections.Immutable;

namespace QuantumRail.Simulation;

/// <summary>A scenario made from someone's data.</summary>
public sealed class ImportedScenario
{
    internal ImportedScenario(Scenario scenario, ImmutableArray<string> notes)
    {
        Scenario = scenario;
        Notes = notes;
    }

    /// <summary>The scenario.</summary>
    public Scenario Scenario { get; }

    /// <summary>What was assumed or left out, in sentences for the user.</summary>
    public ImmutableArray<string> Notes { get; }
}
