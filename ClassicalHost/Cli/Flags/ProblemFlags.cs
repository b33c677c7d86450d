using QuantumRail.Optimization;
using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Cli;

/// <summary>What a circuit is for: a QUBO file, or one direction of a scenario.</summary>
/// <param name="Qubo">The function to minimise.</param>
/// <param name="Usual">The options that hold unless flags change them.</param>
/// <param name="Railway">The scenario behind the QUBO, or null for a file.</param>
internal sealed record Problem(Qubo Qubo, QaoaOptions Usual, RailwayQaoa? Railway);

/// <summary>How <c>qaoa</c> and <c>circuit</c> read their problem.</summary>
internal static class ProblemFlags
{
    private const string Argument = "PROBLEM";

    public static void AddTo(ToolCommand command)
    {
        command.AddArgument(Argument, "A QUBO in any format, or a scenario. Without one, the case study.", required: false);
        QuboFlags.AddReadingTo(command);
        FormulationFlags.AddTo(command);
        FormulationFlags.AddDirectionTo(command);
    }

    public static Problem Load(Call call)
    {
        if (!IsScenario(call))
        {
            return new Problem(QuboFlags.LoadToMinimize(call, Argument), new QaoaOptions(), null);
        }

        call.Forbid(QuboFlags.Reading, "this is for a QUBO file, and not for a scenario");
        IFormulation formulation = FormulationFlags.Formulation(call);
        Scenario scenario = call.LoadScenario(Argument);
        var railway = new RailwayQaoa(scenario, FormulationFlags.Direction(call, scenario), formulation, call.Cancellation);
        return new Problem(railway.Encoding.Qubo, formulation.UsualQaoa, railway);
    }

    /// <summary>A table or a pipe could be either, and is a scenario only if a flag for scenarios says so.</summary>
    private static bool IsScenario(Call call) =>
        call[Argument] is not { } file
        || FormulationFlags.Names.Append("--direction").Any(call.Has)
        || Scenario.IsScenarioFile(file.InputPath());
}
