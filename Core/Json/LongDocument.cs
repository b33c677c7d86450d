using System.Globalization;
using System.Text.Json.Nodes;

namespace QuantumRail;

/// <summary>A JSON document that ends in a list too long to hold as nodes. It is laid out like any other.</summary>
/// <param name="head">The members before the list. There is at least one.</param>
/// <param name="listKey">The key of the list.</param>
/// <param name="items">They are read only as they are written.</param>
internal sealed class LongDocument(JsonObject head, string listKey, IEnumerable<JsonObject> items)
{
    private const string DocumentEnd = "\n}\n";

    public void WriteTo(TextWriter writer)
    {
        string headText = JsonLayout.Write(head);
        writer.Write(headText.AsSpan(0, headText.Length - DocumentEnd.Length));
        writer.Write($",\n  {JsonLayout.WriteItem(listKey)}: [");
        string separator = "\n    ";
        foreach (JsonObject item in items)
        {
            writer.Write(separator + JsonLayout.WriteItem(item));
            separator = ",\n    ";
        }

        writer.Write("\n  ]");
        writer.Write(DocumentEnd);
    }

    public override string ToString()
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        WriteTo(text);
        return text.ToString();
    }
}
