using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>What a QAOA circuit gives for a window of a DISPLIB problem, and the best solution among its samples.</summary>
public sealed class DisplibQaoaResult : IResult
{
    internal const int MostCosted = 20;

    internal DisplibQaoaResult(QaoaResult qaoa, DisplibSchedule? schedule, DisplibWindow window)
    {
        Qaoa = qaoa;
        Schedule = schedule;
        Window = window;
    }

    /// <summary>The circuit and its figures.</summary>
    public QaoaResult Qaoa { get; }

    /// <summary>
    /// The cheapest solution of the 20 samples lowest in energy. Null if there is no sample, or none is feasible.
    /// </summary>
    public DisplibSchedule? Schedule { get; }

    internal DisplibWindow Window { get; }

    IReadOnlyList<string> IResult.Notes => Qaoa.Notes;
}
