using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace QuantumRail;

/// <summary>What all of the project's JSON files share: the syntax, the format number and the layout.</summary>
internal static class JsonFile
{
    public const int Format = 1;
    public const int DeepestNesting = 32;

    /// <summary>The parser's message may quote the file at any length.</summary>
    private const int LongestParserMessage = 160;

    private static readonly JsonDocumentOptions Syntax = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = DeepestNesting,
    };

    /// <summary>Parses a document, checks its format number and hands its root object to <paramref name="read"/>.</summary>
    public static T Read<T>(string json, string source, Func<JsonPlace, T> read)
    {
        ArgumentNullException.ThrowIfNull(json);
        using JsonDocument document = Parse(json.TrimStart(TextFile.ByteOrderMark), source);
        var root = new JsonPlace(document.RootElement, source, path: "");
        RequireKnownFormat(root);
        return read(root);
    }

    /// <summary>Lays a document out with one record a line, which keeps long lists short and easy to compare.</summary>
    public static string Write(JsonObject document) => JsonLayout.Write(document);

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> write) => [.. items.Select(write)];

    public static JsonArray List(IEnumerable<int> items) => List(items, item => item);

    public static JsonArray List(IEnumerable<double> items) => List(items, item => item);

    public static JsonArray List(IEnumerable<string> items) => List(items, item => item);

    /// <summary>Checks that a document is an object with a format number that this release reads.</summary>
    public static void RequireKnownFormat(JsonPlace root)
    {
        root.RequireObject();
        if (root.Optional("format") is not { } format)
        {
            throw root.Error($"\"format\" is missing: add \"format\": {Format}");
        }

        int number = format.Integer(1, int.MaxValue);
        if (number != Format)
        {
            throw format.Error($"this release reads format {Format}, and the file has format {number}");
        }
    }

    /// <summary>For a file of another tool's, which has no format number.</summary>
    public static JsonDocument Parse(string json, string source)
    {
        if (string.IsNullOrWhiteSpace(json))
        {
            throw new InputException($"{source}: the file is empty");
        }

        try
        {
            return JsonDocument.Parse(Encoding.UTF8.GetBytes(json), Syntax);
        }
        catch (JsonException error)
        {
            string place = $"line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}";
            throw new InputException($"{source}: {place}: {Cause(error, json)}", error);
        }
    }

    private static string Cause(JsonException error, string json)
    {
        if (IsValidAsFarAsItGoes(json))
        {
            return "the JSON stops before it is complete. Was the file cut off?";
        }

        // The parser's message ends with the place, which it counts from 0.
        string message = error.Message.Split(" LineNumber:")[0];
        string start = message[..Math.Min(message.Length, LongestParserMessage)];
        return $"not valid JSON: {Spelling.ReplaceControls(start, ' ')}";
    }

    private static bool IsValidAsFarAsItGoes(string json)
    {
        var options = new JsonReaderOptions
        {
            AllowTrailingCommas = Syntax.AllowTrailingCommas,
            CommentHandling = Syntax.CommentHandling,
            MaxDepth = Syntax.MaxDepth,
        };
        byte[] bytes = Encoding.UTF8.GetBytes(json.TrimEnd());
        var reader = new Utf8JsonReader(bytes, isFinalBlock: false, new JsonReaderState(options));
        try
        {
            while (reader.Read())
            {
                // Only the syntax matters here.
            }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }
}
