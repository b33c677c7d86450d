using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>What a QAOA circuit gives for one direction of a scenario, and the best schedule among its samples.</summary>
public sealed class RailwayQaoaResult : IResult
{
    internal RailwayQaoaResult(
        QaoaResult qaoa,
        Scenario scenario,
        Scheme? scheme,
        SimulationResult? simulation,
        ISchemeQubo encoding
    )
    {
        Qaoa = qaoa;
        Scenario = scenario;
        Scheme = scheme;
        Simulation = simulation;
        Encoding = encoding;
    }

    /// <summary>The circuit and its figures.</summary>
    public QaoaResult Qaoa { get; }

    /// <summary>The scenario, with the trains of that direction only, unless the directions share track.</summary>
    public Scenario Scenario { get; }

    /// <summary>The cheapest scheme among the shots, or among 1,000 samples of a state. Null without samples.</summary>
    public Scheme? Scheme { get; }

    /// <summary>Its cost and its timetable, from the simulator. Null if there is no scheme.</summary>
    public SimulationResult? Simulation { get; }

    internal ISchemeQubo Encoding { get; }

    internal string Formulation { get; init; } = "";

    IReadOnlyList<string> IResult.Notes => Qaoa.Notes;
}
