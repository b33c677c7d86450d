using System.Numerics;
using System.Text.Json;

namespace QuantumRail.Quantum;

/// <summary>Reads the list of events that a run on Microsoft's simulator gives.</summary>
internal static class SimulatorEvents
{
    // The types of event, besides a message.
    public const string Dump = "DumpMachine";
    public const string Matrix = "Matrix";
    public const string Result = "Result";

    /// <summary>The amplitudes in the last state that a program dumped, with qubit 0 as bit 0 of the index.</summary>
    public static Complex[] LastDump(JsonDocument events)
    {
        JsonElement dump = OfType(events, Dump).Last();
        var amplitudes = new Complex[1 << dump.GetProperty("qubitCount").GetInt32()];
        foreach (JsonProperty ket in dump.GetProperty("state").EnumerateObject())
        {
            // The name is "|0110⟩", with qubit 0 leftmost.
            int index = ket.Name[1..^1].Select((bit, qubit) => (bit - '0') << qubit).Sum();
            amplitudes[index] = Amplitude(ket.Value);
        }

        return amplitudes;
    }

    public static Complex Amplitude(JsonElement parts) => new(parts[0].GetDouble(), parts[1].GetDouble());

    /// <summary>The bit string of each shot.</summary>
    public static IEnumerable<string> Shots(JsonDocument events) => OfType(events, Result).Select(Bits);

    /// <summary>What the program returned, as the simulator prints it.</summary>
    public static string Returned(JsonDocument events) => OfType(events, Result).Single().GetProperty("result").GetString()!;

    /// <summary>The diagnostics of a shot, or null if it did not fail.</summary>
    public static string? Errors(JsonElement shot) =>
        shot.GetProperty("success").GetBoolean() ? null : shot.GetProperty("result").GetProperty("errors").GetRawText();

    private static IEnumerable<JsonElement> OfType(JsonDocument events, string type) =>
        events.RootElement.EnumerateArray().Where(item => item.GetProperty("type").ValueEquals(type));

    /// <summary>A result is spelt "[Zero, One, …]".</summary>
    private static string Bits(JsonElement shot)
    {
        string[] results = shot.GetProperty("result").GetString()!.Split(',');
        return string.Concat(results.Select(result => result.Contains("One", StringComparison.Ordinal) ? '1' : '0'));
    }
}
