using System.Text.Json;
using System.Text.RegularExpressions;

namespace QuantumRail.Quantum;

/// <summary>A way to describe a device in JSON. To add one, implement this, and list it in <see cref="DeviceFile"/>.</summary>
internal interface IDeviceFormat
{
    /// <summary>Null if the document is not of this format.</summary>
    DeviceDescription? Read(JsonPlace root);
}

/// <summary>Reads a device in any of its formats.</summary>
internal static partial class DeviceFile
{
    public const int MostEdges = 1_000_000;

    /// <summary>What Python prints before the list that Qiskit's <c>CouplingMap.get_edges()</c> returns.</summary>
    private const string PrintedType = "EdgeList";

    private static readonly IDeviceFormat[] Formats = [new IbmProperties(), new JsonEdges(), new NeighbourLists()];

    public static DeviceDescription Read(string text, string source)
    {
        string start = text.TrimStart();
        if (start.StartsWith(PrintedType, StringComparison.Ordinal))
        {
            return FromJson(start[PrintedType.Length..], source) with { IsDirected = true };
        }

        return start is [] or ['[' or '(' or '{' or '/', ..] ? FromJson(text, source) : EdgeLines.Read(text, source);
    }

    private static DeviceDescription FromJson(string text, string source)
    {
        using JsonDocument document = JsonFile.Parse(PythonSign().Replace(text, AsJson), source);
        var root = new JsonPlace(document.RootElement, source, path: "");
        if (root.Kind != JsonValueKind.Array)
        {
            root.RequireObject();
        }

        DeviceDescription device = Formats.Select(format => format.Read(root)).FirstOrDefault(read => read is not null)
            ?? throw root.Error(
                "expected a list of edges such as [[0, 1], [1, 2]], alone or under the key \"coupling_map\", "
                    + "IBM's properties, or Braket's \"connectivityGraph\""
            );
        JsonPlace? name = root.Kind == JsonValueKind.Object ? root.Optional("backend_name") : null;
        return device with { Name = name?.Text(), Notes = [.. device.Notes.Select(note => $"{source}: {note}")] };
    }

    /// <summary>What Python prints differs from JSON in its tuples and its quotes.</summary>
    private static string AsJson(Match sign) =>
        sign.Value switch
        {
            "(" => "[",
            ")" => "]",
            ['\'', .. string name, _] => $"\"{name}\"",
            string text => text,
        };

    /// <summary>Text in double quotes is matched only to be passed over.</summary>
    [GeneratedRegex("""
        "(?>[^"\\\n]+|\\.)*"|'[^'"\n]*'|[()]
        """)]
    private static partial Regex PythonSign();
}
