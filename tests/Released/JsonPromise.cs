using System.Text.Json;
using System.Text.Json.Nodes;

namespace QuantumRail.Tests;

/// <summary>Compares JSON with what a release printed. Keys may be added, and none may go.</summary>
internal static class JsonPromise
{
    private const double Tolerance = 1e-9;

    public static void KeepsKeys(JsonNode then, JsonNode now) => Assert.Empty(KeyPaths(then, "").Except(KeyPaths(now, "")));

    public static void KeepsValues(JsonNode? then, JsonNode? now, string path = "")
    {
        if (then is JsonObject oldMembers && now is JsonObject newMembers)
        {
            foreach ((string key, JsonNode? value) in oldMembers)
            {
                Assert.True(newMembers.ContainsKey(key), $"{path}.{key} is gone.");
                KeepsValues(value, newMembers[key], $"{path}.{key}");
            }
        }
        else if (then is JsonArray oldItems && now is JsonArray newItems)
        {
            Assert.True(oldItems.Count == newItems.Count, $"{path} had {oldItems.Count} items, and has {newItems.Count}.");
            for (int index = 0; index < oldItems.Count; index++)
            {
                KeepsValues(oldItems[index], newItems[index], $"{path}[{index}]");
            }
        }
        else
        {
            Assert.True(AreEqual(then, now), $"{path} was {then?.ToJsonString()}, and is {now?.ToJsonString()}.");
        }
    }

    private static bool AreEqual(JsonNode? then, JsonNode? now)
    {
        if (then?.GetValueKind() == JsonValueKind.Number && now?.GetValueKind() == JsonValueKind.Number)
        {
            return Math.Abs((double)then - (double)now) <= Tolerance;
        }

        return JsonNode.DeepEquals(then, now);
    }

    /// <summary>The path of every key, such as <c>.top[].bits</c>. The items of a list count as one.</summary>
    private static HashSet<string> KeyPaths(JsonNode? node, string path)
    {
        HashSet<string> paths = [];
        if (node is JsonObject members)
        {
            foreach ((string key, JsonNode? value) in members)
            {
                paths.Add($"{path}.{key}");
                paths.UnionWith(KeyPaths(value, $"{path}.{key}"));
            }
        }
        else if (node is JsonArray items)
        {
            paths.UnionWith(items.SelectMany(item => KeyPaths(item, $"{path}[]")));
        }

        return paths;
    }
}
