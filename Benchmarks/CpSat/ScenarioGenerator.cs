using System.Globalization;
using System.Text.Json;
using QuantumRail.Simulation;

namespace QuantumRail.CpSat;

/// <summary>
/// Seeded scenarios of the same kind as the mixed and headway test cases: a burst of trains of three speeds and three weights
/// on one line. Odd seeds have a headway.
/// </summary>
internal static class ScenarioGenerator
{
    private const string Prefix = "generated:";

    // These ranges are those of the test cases. Times are minutes.
    private const double Headway = 2.5;
    private const int Platforms = 2;
    private static readonly (int Least, int Most) Stations = (7, 9);
    private static readonly (int Least, int Most) TracksWithHeadway = (1, 2);
    private static readonly (int Least, int Most) TracksWithoutHeadway = (2, 3);
    private static readonly (int Least, int Most) SectionTime = (3, 8);
    private static readonly (int Least, int Most) Dwell = (0, 3);
    private static readonly (int Least, int Most) Weight = (1, 3);
    private static readonly double[] RunningTimeFactors = [0.7, 1, 1.4];

    public static bool Recognises(string argument) => argument.StartsWith(Prefix, StringComparison.Ordinal);

    /// <summary>The scenario that generated:TRAINS:SEED names.</summary>
    public static Scenario FromArgument(string argument)
    {
        string[] fields = argument[Prefix.Length..].Split(':');
        if (fields.Length != 2
            || !int.TryParse(fields[0], CultureInfo.InvariantCulture, out int trains)
            || !int.TryParse(fields[1], CultureInfo.InvariantCulture, out int seed))
        {
            throw new InputException($"{argument}: expected {Prefix}TRAINS:SEED with two whole numbers, such as {Prefix}24:1");
        }

        Require.Range(trains, 1, ScenarioReader.MostTrains, $"{argument}: the number of trains");
        return Generate(trains, seed);
    }

    private static Scenario Generate(int trains, int seed)
    {
        var random = new SeededRandom(SeededRandom.Derive(seed, trains));
        bool hasHeadway = int.IsOddInteger(seed);
        string[] stations = [.. Enumerable.Range(1, Draw(random, Stations)).Select(number => $"S{number}")];
        int[] tracks = Draw(random, hasHeadway ? TracksWithHeadway : TracksWithoutHeadway, stations.Length - 1);
        int[] sectionTimes = Draw(random, SectionTime, stations.Length - 1);
        var trainList = new List<object>();
        for (int number = 1; number <= trains; number++)
        {
            // About one train a minute becomes ready, which is more than the line can take.
            trainList.Add(DrawTrain(random, $"T{number}", stations, sectionTimes, latestReady: trains));
        }

        var file = new Dictionary<string, object>
        {
            ["format"] = 1,
            ["stations"] = stations,
            ["tracks"] = tracks,
            ["platforms"] = Platforms,
            ["trains"] = trainList,
        };
        if (hasHeadway)
        {
            file["headway"] = Headway;
        }

        return Scenario.Parse(JsonSerializer.Serialize(file));
    }

    private static Dictionary<string, object> DrawTrain(
        SeededRandom random,
        string id,
        string[] stations,
        int[] sectionTimes,
        int latestReady
    )
    {
        double factor = RunningTimeFactors[random.Next(RunningTimeFactors.Length)];
        string[] stops = stations[1..^1];
        int[] dwells = Draw(random, Dwell, stops.Length);
        int ready = Draw(random, (0, latestReady));
        int weight = Draw(random, Weight);
        return new Dictionary<string, object>
        {
            ["id"] = id,
            ["from"] = stations[0],
            ["to"] = stations[^1],
            ["run"] = Array.ConvertAll(sectionTimes, time => ToHalfMinutes(factor * time)),
            ["dwell"] = stops.Zip(dwells).ToDictionary(),
            ["ready"] = ready,
            ["weight"] = weight,
        };
    }

    private static double ToHalfMinutes(double minutes) => Math.Round(2 * minutes) / 2;

    private static int Draw(SeededRandom random, (int Least, int Most) range) =>
        range.Least + random.Next(range.Most - range.Least + 1);

    private static int[] Draw(SeededRandom random, (int Least, int Most) range, int count)
    {
        var values = new int[count];
        for (int i = 0; i < count; i++)
        {
            values[i] = Draw(random, range);
        }

        return values;
    }
}
