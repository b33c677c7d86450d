using System.Text.Json;

namespace QuantumRail.Quantum;

/// <summary>Reads an outside program's answer: {"counts": {bits: n}}, or {"error": text}. Other keys are passed over.</summary>
internal static class CountsAnswer
{
    private const int LongestError = 1000;

    /// <summary>One string for each shot.</summary>
    /// <exception cref="FormatException">
    /// The answer is an error, or does not fit. The message says what the program did.
    /// </exception>
    public static IEnumerable<string> Shots(string line, int bits, int shots)
    {
        try
        {
            using var document = JsonDocument.Parse(line);
            return Shots(Counts(document.RootElement), bits, shots);
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or KeyNotFoundException)
        {
            throw new FormatException(
                $"answered {Spelling.Quote(line)}, which is not JSON with \"counts\" or \"error\". "
                    + "Anything else that it prints belongs on standard error.",
                error
            );
        }
    }

    private static JsonElement Counts(JsonElement answer)
    {
        if (answer.TryGetProperty("error", out JsonElement error) && error.ValueKind != JsonValueKind.Null)
        {
            string text = Spelling.ReplaceControls(error.ToString(), ' ').TrimEnd('.', ' ');
            throw new FormatException($"reported an error: {Spelling.Shorten(text, LongestError)}.");
        }

        return answer.GetProperty("counts");
    }

    private static IEnumerable<string> Shots(JsonElement counts, int bits, int shots)
    {
        List<(string Bits, int Count)> entries = [.. counts.EnumerateObject().Select(entry => Read(entry, bits))];
        long total = entries.Sum(entry => (long)entry.Count);
        if (total != shots)
        {
            throw new FormatException($"answered with {Spelling.Count(total, "shot")}, and was asked for {shots}.");
        }

        return entries.SelectMany(entry => Enumerable.Repeat(entry.Bits, entry.Count));
    }

    private static (string Bits, int Count) Read(JsonProperty entry, int bits)
    {
        string quoted = Spelling.Quote(entry.Name);
        if (entry.Name.Length != bits || entry.Name.AsSpan().ContainsAnyExcept('0', '1'))
        {
            throw new FormatException($"counted {quoted}, which is not a 0 or a 1 for each of {Spelling.Count(bits, "bit")}.");
        }

        double count = entry.Value.ValueKind == JsonValueKind.Number ? entry.Value.GetDouble() : double.NaN;
        if (!double.IsInteger(count) || count is < 0 or > int.MaxValue)
        {
            throw new FormatException($"gave {quoted} a count that is no number of shots: {Spelling.Quote($"{entry.Value}")}.");
        }

        return (entry.Name, (int)count);
    }
}
