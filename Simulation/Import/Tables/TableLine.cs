namespace QuantumRail.Simulation;

/// <summary>Works out the order of the stations from a table of trains, which does not state it.</summary>
internal static class TableLine
{
    /// <summary>The stations that a table's section columns chain together.</summary>
    public static List<string> OfSections(Grid grid, IEnumerable<StationPair> sections)
    {
        // A section may have a column for each direction, and the first gives the line's.
        var oneWay = new List<StationPair>();
        foreach (StationPair section in sections)
        {
            if (!oneWay.Contains(section.Reversed()))
            {
                oneWay.Add(section);
            }
        }

        var order = StationOrder.Merge(oneWay.ConvertAll(section => new[] { section.From, section.To }));
        if (order is null || order.Undecided is not null)
        {
            throw new InputException(
                $"{grid.Source}: the section columns do not chain into one line. Give the order with `stations`."
            );
        }

        return order.Stations;
    }

    /// <summary>The order that trains' calls imply. Each pattern is an origin, any stops, and a destination.</summary>
    public static List<string> OfCalls(Grid grid, IReadOnlyList<string[]> patterns)
    {
        string[] stations = [.. patterns.SelectMany(pattern => pattern).Distinct()];
        Require.Range(stations.Length, 1, ScenarioReader.MostStations, $"{grid.Source}: the number of stations");
        if (AreLetteredFromA(stations) && patterns.All(StopsLieBetweenEndsInAlphabet))
        {
            return Alphabet(stations);
        }

        StationOrder order = StationOrder.Merge(PutInOneDirection(grid, patterns))!;
        if (order.Undecided is (string one, string other))
        {
            throw new InputException(
                $"{grid.Source}: no train shows whether {Spelling.Quote(one)} or {Spelling.Quote(other)} "
                    + "comes first on the line. Give the order with `stations`."
            );
        }

        return order.Stations;
    }

    private static char Letter(string station) => char.ToUpperInvariant(station[0]);

    /// <summary>Whether stations are named A, B, C and so on, as in the paper, and not by their initials.</summary>
    private static bool AreLetteredFromA(string[] stations)
    {
        if (!stations.All(name => name.Length == 1 && char.IsAsciiLetter(name[0])))
        {
            return false;
        }

        // A letter that no train names is a station that all pass. Many such gaps suggest initials.
        int gaps = stations.Max(Letter) - 'A' + 1 - stations.Length;
        return stations.Min(Letter) == 'A' && gaps <= stations.Length + 1;
    }

    private static bool StopsLieBetweenEndsInAlphabet(string[] pattern)
    {
        char[] ends = [Letter(pattern[0]), Letter(pattern[^1])];
        return pattern.Min(Letter) == ends.Min() && pattern.Max(Letter) == ends.Max();
    }

    /// <summary>Every letter from A to the last station's, each in the case that the table has it in.</summary>
    private static List<string> Alphabet(string[] stations)
    {
        var stationOfLetter = stations.ToDictionary(Letter);
        char last = stationOfLetter.Keys.Max();
        var line = new List<string>();
        for (char letter = 'A'; letter <= last; letter++)
        {
            line.Add(stationOfLetter.GetValueOrDefault(letter, letter.ToString()));
        }

        return line;
    }

    /// <summary>Reads every pattern in a way that agrees with the others. The first of the longest sets the direction.</summary>
    private static List<string[]> PutInOneDirection(Grid grid, IReadOnlyList<string[]> patterns)
    {
        IEnumerable<string[]> distinct = patterns.DistinctBy(pattern => string.Join('\n', pattern));
        List<string[]> waiting = [.. distinct.OrderByDescending(pattern => pattern.Length)];
        List<string[]> placed = [];
        while (waiting.Count > 0)
        {
            // The pattern that shares most with those placed is the one whose direction is surest.
            var known = placed.SelectMany(pattern => pattern).ToHashSet();
            string[] next = waiting.MaxBy(pattern => pattern.Count(known.Contains))!;
            string[]? agreeing = Readings(next).FirstOrDefault(reading => StationOrder.Merge([.. placed, reading]) is not null);
            if (agreeing is null)
            {
                throw new InputException(
                    $"{grid.Source}: the calls {string.Join(", ", next)} contradict the other trains' order of stations. "
                        + "Give it with `stations`."
                );
            }

            waiting.Remove(next);
            placed.Add(agreeing);
        }

        return placed;
    }

    /// <summary>
    /// The line orders that a pattern could stand for, likeliest first. The train may run either way, and its stops may be listed
    /// in travel order or, as the paper does, in line order.
    /// </summary>
    private static IEnumerable<string[]> Readings(string[] pattern)
    {
        string origin = pattern[0];
        string destination = pattern[^1];
        string[] stops = pattern[1..^1];
        string[] reversedStops = [.. stops.Reverse()];
        yield return [origin, .. stops, destination];
        yield return [destination, .. reversedStops, origin];
        yield return [destination, .. stops, origin];
        yield return [origin, .. reversedStops, destination];
    }
}
