using System.Collections.Immutable;
using System.Text.Json;

namespace QuantumRail.Simulation;

/// <summary>
/// A train dispatching problem in the format of DISPLIB (Kloster, Luteberget, Mannino and Sartor, arXiv 2509.12254). Each train
/// is a graph of operations, and each operation holds resources that no other train may hold. Immutable.
/// </summary>
public sealed partial class DisplibProblem
{
    /// <summary>
    /// The largest time. It has room for milliseconds since 1970, and leaves a <see cref="Moment"/> its low bits.
    /// </summary>
    internal const long LastTime = 2_000_000_000_000;

    private const int LongestLabel = 16;

    private readonly Lazy<Network> network;

    internal DisplibProblem(string name, ImmutableArray<Operation[]> graphs, ImmutableArray<string> resources)
    {
        Name = name;
        Graphs = graphs;
        Resources = resources;
        Operations = graphs.Sum(graph => graph.Length);
        network = new Lazy<Network>(() => new Network(this));
    }

    /// <summary>The number of trains. They are numbered from 0.</summary>
    public int Trains => Graphs.Length;

    /// <summary>The number of operations of all trains, on all their routes.</summary>
    public int Operations { get; }

    /// <summary>What reports call the problem.</summary>
    internal string Name { get; }

    /// <summary>The operations of each train. The first is its entry and the last its exit.</summary>
    internal ImmutableArray<Operation[]> Graphs { get; }

    /// <summary>The name of each resource.</summary>
    internal ImmutableArray<string> Resources { get; }

    internal Network Network => network.Value;

    /// <summary>A resource's name as a label: short, and without characters that a picture cannot hold.</summary>
    internal string ResourceName(int resource) =>
        Spelling.ReplaceControls(Spelling.Shorten(Resources[resource], LongestLabel), '?');

    /// <summary>Reads a problem file.</summary>
    /// <exception cref="InputException">The file cannot be read or is not a valid problem.</exception>
    public static DisplibProblem Load(string path) => Parse(TextFile.Read(path), path);

    /// <summary>Reads a problem from JSON text. Errors name <paramref name="source"/> as the file.</summary>
    /// <exception cref="InputException">The text is not a valid problem.</exception>
    public static DisplibProblem Parse(string json, string source = "problem")
    {
        ArgumentNullException.ThrowIfNull(json);
        using JsonDocument document = JsonFile.Parse(json.TrimStart(TextFile.ByteOrderMark), source);
        var root = new JsonPlace(document.RootElement, source, path: "");
        return new DisplibReader().Read(root, Path.GetFileNameWithoutExtension(source));
    }
}
