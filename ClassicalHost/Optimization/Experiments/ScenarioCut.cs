using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>Cuts a scenario down until its QUBO can be simulated.</summary>
internal static class ScenarioCut
{
    /// <summary>Enough for the case study's optimum. More would only make the circuits larger.</summary>
    private const int MostPaths = 6;

    /// <summary>
    /// The QUBO of the first direction's first trains over their first sections: as many trains as fit, and then as many
    /// sections. If nothing fits, it is that of one train over one section.
    /// </summary>
    public static Qubo ToQubits(Scenario scenario, int qubits)
    {
        Scenario side = scenario.ByDirection()[0];
        Train[] largest = Shorten(side, trains: 1, legs: 1);
        for (int trains = 1; trains <= side.Trains.Length && trains * trains <= qubits; trains++)
        {
            for (int legs = 1; legs <= side.Tracks.Length; legs++)
            {
                Train[] cut = Shorten(side, trains, legs);
                if (CountVariables(side, cut) <= qubits)
                {
                    largest = cut;
                }
            }
        }

        return new RailwayQubo(side.With(largest), side.Trains[0].Direction).Qubo;
    }

    /// <summary>The paths formulation for the first direction's first trains, with about as many paths each as trains.</summary>
    public static Qubo ToPaths(Scenario scenario, int qubits, CancellationToken cancellation)
    {
        Scenario side = scenario.ByDirection()[0];
        int paths = Math.Clamp((int)Math.Sqrt(qubits), 2, MostPaths);
        Scenario cut = side.With([.. side.Trains.Take(qubits / paths)]);
        var formulation = new PathsFormulation(new FormulationOptions { Paths = paths });
        return formulation.Formulate(cut, side.Trains[0].Direction, cancellation).Qubo;
    }

    private static Train[] Shorten(Scenario side, int trains, int legs) =>
        [.. side.Trains[..trains].Select(train => FirstLegs(train, Math.Min(legs, train.Legs)))];

    private static Train FirstLegs(Train train, int legs) =>
        new(train.Id, train.From, train.Station(legs)) { Run = train.Run[..legs], Dwell = [.. train.Dwell[..(legs - 1)], 0] };

    /// <summary>The paper's QUBO has a variable for each train at each position, and for each track of each leg.</summary>
    private static int CountVariables(Scenario side, Train[] trains)
    {
        int variables = trains.Length * trains.Length;
        foreach (Train train in trains)
        {
            variables += Enumerable.Range(0, train.Legs).Sum(leg => side.Tracks[train.Section(leg)]);
        }

        return variables;
    }
}
