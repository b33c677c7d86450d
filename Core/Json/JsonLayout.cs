using System.Diagnostics.CodeAnalysis;
using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace QuantumRail;

/// <summary>
/// Writes JSON with one record a line. The document, and each object or list in it that holds others, has a line for each child.
/// An item of a list always stays on one line.
/// </summary>
internal sealed class JsonLayout
{
    private const string IndentStep = "  ";

    // These documents are never embedded in HTML as they are, so names in any script can stay readable.
    private static readonly JsonSerializerOptions Escaping = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    private readonly StringBuilder text = new();

    public static string Write(JsonObject document)
    {
        var layout = new JsonLayout();
        layout.AppendOnManyLines(document, indent: "");
        layout.text.Append('\n');
        return layout.text.ToString();
    }

    /// <summary>An item as it stands on its line of a list.</summary>
    public static string WriteItem(JsonNode item)
    {
        var layout = new JsonLayout();
        layout.AppendOnOneLine(item);
        return layout.text.ToString();
    }

    private static bool IsContainer([NotNullWhen(true)] JsonNode? node) => node is JsonObject or JsonArray;

    private static bool HoldsContainers([NotNullWhen(true)] JsonNode? node) =>
        IsContainer(node) && Children(node).Any(child => IsContainer(child.Value));

    /// <summary>An object's members, or a list's items, which have no key.</summary>
    private static IEnumerable<Child> Children(JsonNode container) =>
        container is JsonObject members
            ? members.Select(member => new Child(member.Key, member.Value))
            : container.AsArray().Select(item => new Child(null, item));

    private static (char Open, char Close) Brackets(JsonNode container) => container is JsonObject ? ('{', '}') : ('[', ']');

    private void AppendOnManyLines(JsonNode container, string indent)
    {
        (char open, char close) = Brackets(container);
        string childIndent = indent + IndentStep;
        string separator = "\n";
        text.Append(open);
        foreach ((string? key, JsonNode? value) in Children(container))
        {
            text.Append(separator).Append(childIndent);
            AppendKey(key);
            if (container is JsonObject && HoldsContainers(value))
            {
                AppendOnManyLines(value, childIndent);
            }
            else
            {
                AppendOnOneLine(value);
            }

            separator = ",\n";
        }

        text.Append('\n').Append(indent).Append(close);
    }

    private void AppendOnOneLine(JsonNode? node)
    {
        if (!IsContainer(node))
        {
            text.Append(node?.ToJsonString(Escaping) ?? "null");
            return;
        }

        (char open, char close) = Brackets(node);
        string separator = "";
        text.Append(open);
        foreach ((string? key, JsonNode? value) in Children(node))
        {
            text.Append(separator);
            AppendKey(key);
            AppendOnOneLine(value);
            separator = ", ";
        }

        text.Append(close);
    }

    private void AppendKey(string? key)
    {
        if (key is not null)
        {
            text.Append(JsonValue.Create(key).ToJsonString(Escaping)).Append(": ");
        }
    }

    private readonly record struct Child(string? Key, JsonNode? Value);
}
