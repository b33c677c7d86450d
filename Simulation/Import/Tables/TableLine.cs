namespace QuantumRail.Simulation;

/// <summary>Works out the order of the stations from a table of trains, which does not state it.</summary>
internal static class TableLine
{
    /// <summary>The stations that a table's section columns chain together.</summary>
    public static List<string> OfSections(Grid grid, IEnumerable<(string From, string To)> sections) =>
        StationOrder.Merge(
            [
                .. sections
                    .DistinctBy(ends => string.CompareOrdinal(ends.From, ends.To) < 0 ? ends : (ends.To, ends.From))
                    .Select(ends => new[] { ends.From, ends.To }),
            ],
            (_, _) => 0
        )
            is ({ } order, null)
            ? order
            : throw new InputException(
                $"{grid.Source}: the section columns do not chain into one line. Give the order with `stations`."
            );

    /// <summary>
    /// The order that trains' calls imply. Stations that are all single letters stand in the alphabet's order. Otherwise the first of the longest
    /// patterns sets the direction, and each other may list its stops in travel order or, as the paper does, in line order.
    /// </summary>
    public static List<string> OfCalls(Grid grid, IReadOnlyList<string[]> patterns)
    {
        string[] all = [.. patterns.SelectMany(pattern => pattern).Distinct()];
        Require.Range(all.Length, 1, ScenarioReader.MostStations, $"{grid.Source}: the number of stations");
        if (all.All(name => name is [char letter] && char.IsAsciiLetter(letter)))
        {
            (char first, char last) = (
                all.Min(name => char.ToUpperInvariant(name[0])),
                all.Max(name => char.ToUpperInvariant(name[0]))
            );
            List<string> letters =
            [
                .. Enumerable
                    .Range(first, last - first + 1)
                    .Select(code => $"{(char)code}")
                    .Select(letter =>
                        all.FirstOrDefault(name => name.Equals(letter, StringComparison.OrdinalIgnoreCase), letter)
                    ),
            ];
            bool IsBetween(string stop, string[] pattern) =>
                (letters.IndexOf(stop) - letters.IndexOf(pattern[0])) * (letters.IndexOf(stop) - letters.IndexOf(pattern[^1]))
                <= 0;
            if (
                first == 'A'
                && patterns.All(pattern => pattern.All(stop => IsBetween(stop, pattern)))
                && letters.Count <= 2 * all.Length + 1
            )
            {
                return letters;
            }
        }

        List<string[]> placed = [],
            waiting =
            [.. patterns.DistinctBy(pattern => string.Join('\n', pattern)).OrderByDescending(pattern => pattern.Length)];
        while (waiting.Count > 0)
        {
            // The pattern that shares most with those placed is the one whose direction is surest.
            var known = placed.SelectMany(pattern => pattern).ToHashSet();
            string[] next = waiting.MaxBy(pattern => pattern.Count(known.Contains))!;
            string[] turned = [next[0], .. next[1..^1].Reverse(), next[^1]];
            waiting.Remove(next);
            placed.Add(
                new[] { next, [.. next.Reverse()], [.. turned.Reverse()], turned }.FirstOrDefault(reading =>
                    StationOrder.Merge([.. placed, reading], (_, _) => 0).Order is not null
                )
                    ?? throw new InputException(
                        $"{grid.Source}: the calls {string.Join(", ", next)} contradict the other trains' order of stations. Give it with `stations`."
                    )
            );
        }

        return StationOrder.Merge(placed, (_, _) => 0) switch
        {
            (_, var (one, other)) => throw new InputException(
                $"{grid.Source}: no train shows whether {Spelling.Quote(one)} or {Spelling.Quote(other)} comes first on the line. Give the order with `stations`."
            ),
            var (order, _) => order!,
        };
    }
}
