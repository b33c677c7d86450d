using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace QuantumRail;

/// <summary>What all of the project's JSON files share: the syntax, the format number and the layout.</summary>
internal static class JsonFile
{
    public const int Format = 1;
    public const int DeepestNesting = 32;

    private static readonly JsonDocumentOptions Reading = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = DeepestNesting,
    };

    // These documents are never embedded in HTML as they are, so names in any script can stay readable.
    private static readonly JsonSerializerOptions Writing = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    /// <summary>Parses a document, checks its format number and hands its root object to <paramref name="read"/>.</summary>
    public static T Read<T>(string json, string source, Func<JsonPlace, T> read)
    {
        ArgumentNullException.ThrowIfNull(json);
        using JsonDocument document = Parse(json.TrimStart('\uFEFF'), source);
        var root = new JsonPlace(document.RootElement, source, "");
        root.Members(trim: false);
        JsonPlace format = root.Optional("format") ?? throw root.Error($"\"format\" is missing: add \"format\": {Format}");
        int number = format.Integer(1, int.MaxValue);
        return number == Format
            ? read(root)
            : throw format.Error($"this release reads format {Format}, and the file has format {number}");
    }

    /// <summary>Lays a document out with one record a line, which keeps long lists short and easy to compare.</summary>
    public static string Write(JsonObject document)
    {
        var text = new StringBuilder();
        Append(text, document, "");
        return text.Append('\n').ToString();
    }

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> write) => [.. items.Select(write)];

    public static JsonArray List(IEnumerable<int> items) => List(items, item => item);

    public static JsonArray List(IEnumerable<double> items) => List(items, item => item);

    public static JsonArray List(IEnumerable<string> items) => List(items, item => item);

    private static JsonDocument Parse(string json, string source)
    {
        if (string.IsNullOrWhiteSpace(json))
        {
            throw new InputException($"{source}: the file is empty");
        }

        try
        {
            return JsonDocument.Parse(Encoding.UTF8.GetBytes(json), Reading);
        }
        catch (JsonException error)
        {
            string detail = error.Message.Split(" LineNumber:")[0];
            string cause = IsOnlyUnfinished(json)
                ? "the JSON stops before it is complete. Was the file cut off?"
                : $"not valid JSON: {string.Concat(detail.Take(160).Select(c => char.IsControl(c) ? ' ' : c))}";
            throw new InputException(
                $"{source}: line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}: {cause}",
                error
            );
        }
    }

    /// <summary>Whether a text that failed to parse is valid as far as it goes.</summary>
    private static bool IsOnlyUnfinished(string json)
    {
        var options = new JsonReaderOptions
        {
            AllowTrailingCommas = true,
            CommentHandling = Reading.CommentHandling,
            MaxDepth = DeepestNesting,
        };
        var reader = new Utf8JsonReader(
            Encoding.UTF8.GetBytes(json.TrimEnd()),
            isFinalBlock: false,
            new JsonReaderState(options)
        );
        try
        {
            while (reader.Read()) { }

            return true;
        }
        catch (JsonException)
        {
            return false;
        }
    }

    private static void Append(StringBuilder text, JsonNode? node, string? indent)
    {
        if (node is not (JsonObject or JsonArray))
        {
            text.Append(node?.ToJsonString(Writing) ?? "null");
            return;
        }

        List<(string? Key, JsonNode? Value)> children = node is JsonObject members
            ? [.. members.Select(member => ((string?)member.Key, member.Value))]
            : [.. node.AsArray().Select(item => ((string?)null, item))];
        bool spread = indent is not null && (indent.Length == 0 || children.Any(child => child.Value is JsonObject or JsonArray));
        text.Append(node is JsonObject ? '{' : '[');
        foreach ((int index, (string? key, JsonNode? child)) in children.Index())
        {
            text.Append(index > 0 ? "," : "")
                .Append(
                    spread ? $"\n{indent}  "
                    : index > 0 ? " "
                    : ""
                );
            if (key is not null)
            {
                text.Append(JsonValue.Create(key).ToJsonString(Writing)).Append(": ");
            }

            Append(text, child, spread && node is JsonObject ? indent + "  " : null);
        }

        text.Append(spread ? $"\n{indent}" : "").Append(node is JsonObject ? '}' : ']');
    }
}
