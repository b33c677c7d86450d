using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>The list of the built-in formulations.</summary>
public static class Formulations
{
    private static readonly IFormulation[] All = [new PaperFormulation()];

    /// <summary>Their names. The first is the default.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. All.Select(formulation => formulation.Name)];

    /// <summary>The formulation of the given name, or the default one for null.</summary>
    /// <exception cref="InputException">There is none of that name.</exception>
    public static IFormulation Create(string? name = null) =>
        All[name is null ? 0 : Spelling.Choose(name, Names, "`Formulation`")];

    /// <summary>The scenario with the trains of one direction only. There must be some.</summary>
    internal static Scenario TrainsOf(Scenario scenario, Direction direction)
    {
        ArgumentNullException.ThrowIfNull(scenario);
        Scenario side = scenario.Only(Require.Defined(direction, nameof(direction)));
        if (side.Trains.IsEmpty)
        {
            throw new InputException($"no train of this scenario runs {Names<Direction>.Of(direction)}");
        }

        return side;
    }
}
