using System.Text.Json.Nodes;

namespace QuantumRail.Optimization;

/// <summary>Joins journals into one result, if they are of one study and hold all its runs.</summary>
internal static class ShardMerger
{
    public static StudyResult Merge(List<Journal> journals)
    {
        Journal first = journals[0];
        var runs = new SortedDictionary<int, Row[]>();
        foreach (Journal journal in journals)
        {
            RequireSameStudy(first, journal);
            foreach ((int run, Row[] rows) in journal.Runs)
            {
                runs.TryAdd(run, rows);
            }
        }

        if (runs.Count < first.Total)
        {
            throw new InputException($"cannot merge: {string.Join("; ", DescribeGaps(journals, runs))}");
        }

        return new StudyResult(first.Study, runs, first.Total);
    }

    private static void RequireSameStudy(Journal one, Journal other)
    {
        if (FirstDifference(one, other) is { } difference)
        {
            throw new InputException(
                $"{one.FilePath} and {other.FilePath} are shards of different studies: they differ in {difference}"
            );
        }
    }

    private static string? FirstDifference(Journal one, Journal other)
    {
        string? key = FirstDifferentKey(one.Study, other.Study);
        if (key == "settings")
        {
            return FirstDifferentKey(one.Study[key]!.AsObject(), other.Study[key]!.AsObject()) ?? key;
        }

        if (key is null && (one.Shards != other.Shards || one.Total != other.Total))
        {
            return "the number of shards";
        }

        return key;
    }

    private static string? FirstDifferentKey(JsonObject one, JsonObject other)
    {
        IEnumerable<string> keys = one.Concat(other).Select(member => member.Key);
        return keys.FirstOrDefault(key => !JsonNode.DeepEquals(one[key], other[key]));
    }

    private static IEnumerable<string> DescribeGaps(List<Journal> journals, SortedDictionary<int, Row[]> runs)
    {
        Journal first = journals[0];
        IEnumerable<int> missingRuns = Enumerable.Range(0, first.Total).Where(run => !runs.ContainsKey(run));
        foreach ((int shard, int count) in missingRuns.CountBy(first.ShardOf).OrderBy(gap => gap.Key))
        {
            bool wasStarted = journals.Exists(journal => journal.Shard == shard);
            string state = wasStarted ? $"is unfinished, with {Spelling.Count(count, "run")} to go" : "is missing";
            yield return $"shard {shard}/{first.Shards} {state}";
        }
    }
}
