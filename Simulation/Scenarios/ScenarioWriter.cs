using System.Collections.Immutable;
using System.Text.Json.Nodes;

namespace QuantumRail.Simulation;

/// <summary>Writes the scenario format, as briefly as it allows.</summary>
internal static class ScenarioWriter
{
    public static JsonObject Write(Scenario scenario) =>
        Present(
            ("format", JsonFile.Format),
            ("name", scenario.Name),
            ("start", scenario.Clock(0)),
            ("stations", JsonFile.List(scenario.Stations)),
            ("tracks", OneOrEach([.. scenario.Tracks.Select(count => (double)count)])),
            (
                "platforms",
                scenario.Platforms.Distinct().Count() == 1
                    ? scenario.Platforms[0]
                    : Present([.. scenario.Stations.Zip(scenario.Platforms, (station, lines) => (station, (JsonNode?)lines))])
            ),
            ("sharedPlatforms", scenario.SharedPlatforms ? true : null),
            ("headway", scenario.Headway),
            (
                "weights",
                scenario.Weights is var weights && weights == new CostWeights()
                    ? null
                    : Present(
                        ("trackChange", weights.TrackChange),
                        ("fluctuation", weights.Fluctuation),
                        ("platform", weights.Platform)
                    )
            ),
            (
                "penalties",
                scenario.Penalties is var lambda && lambda == new Penalties()
                    ? null
                    : Present(
                        ("order", lambda.Order),
                        ("track", lambda.Track),
                        ("switch", lambda.Switch),
                        ("congestion", lambda.Congestion)
                    )
            ),
            ("trains", JsonFile.List(scenario.Trains, train => Write(train, scenario.Stations)))
        );

    private static JsonObject Write(Train train, ImmutableArray<string> stations) =>
        Present(
            ("id", train.Id),
            ("from", stations[train.From]),
            ("to", stations[train.To]),
            ("ready", train.Ready == 0 ? null : train.Ready),
            ("weight", train.Weight == 1 ? null : train.Weight),
            ("run", OneOrEach(train.Run)),
            (
                "dwell",
                train.Dwell.Any(dwell => dwell > 0)
                    ? Present([
                        .. train.Dwell.Select(
                            (dwell, leg) => (stations[train.Station(leg + 1)], dwell > 0 ? (JsonNode?)dwell : null)
                        ),
                    ])
                    : null
            )
        );

    private static JsonNode OneOrEach(ImmutableArray<double> values) =>
        values.Distinct().Count() == 1 ? values[0] : JsonFile.List(values);

    private static JsonObject Present(params (string Key, JsonNode? Value)[] members) =>
        new(members.Where(member => member.Value is not null).Select(member => KeyValuePair.Create(member.Key, member.Value)));
}
