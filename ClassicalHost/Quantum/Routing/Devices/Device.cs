using System.Collections.Immutable;

namespace QuantumRail.Quantum;

/// <summary>
/// A coupling map: the pairs of a device's qubits that a two-qubit gate may join, in either direction. Immutable.
/// </summary>
public sealed class Device
{
    /// <summary>The router keeps the distance between every two qubits, which takes 50 MB at this size.</summary>
    internal const int MostQubits = 5000;

    /// <summary>Exports declare a register that reaches up to the highest number.</summary>
    internal const int HighestNumber = 99_999;

    /// <summary>
    /// Creates a device. An edge may be listed twice or in both directions, and a number in no edge is never used.
    /// </summary>
    /// <exception cref="InputException">The edges are none, too many or disconnected, or one joins a qubit to itself.</exception>
    public Device(IEnumerable<(int A, int B)> edges)
        : this(edges ?? throw new ArgumentNullException(nameof(edges)), "the coupling map") { }

    internal Device(IEnumerable<(int A, int B)> edges, string name)
    {
        Name = name;
        Edges = [.. edges.Select(Checked).Distinct().Order()];
        if (Edges.IsEmpty)
        {
            throw new InputException($"{name}: the device has no edges");
        }

        int[] numbers = [.. Edges.SelectMany(edge => new[] { edge.A, edge.B }).Distinct().Order()];
        if (numbers.Length > MostQubits)
        {
            throw new InputException($"{name}: the device has {numbers.Length} qubits, and the limit is {MostQubits}");
        }

        Graph = new CouplingGraph(numbers, Edges);
        RequireConnected();
    }

    /// <summary>Each edge once, with the lower number first, in ascending order.</summary>
    public ImmutableArray<(int A, int B)> Edges { get; }

    /// <summary>What errors and reports call the device.</summary>
    internal string Name { get; }

    internal CouplingGraph Graph { get; }

    /// <summary>Reads a list of edges, as JSON, as Python prints it, or with one edge on each line.</summary>
    /// <exception cref="InputException">The file cannot be read, or is no connected device.</exception>
    public static Device Load(string path) => Read(InputFile.Load(path));

    /// <inheritdoc cref="Load"/>
    public static Device Read(InputFile file) => new(DeviceFile.Edges(file.Text(), file.Name), file.Name);

    internal void RequireRoom(int qubits)
    {
        if (qubits > Graph.Sites)
        {
            throw new InputException(
                $"{Name}: the device is too small: it has {Graph.Sites} qubits, and the circuit needs {qubits}"
            );
        }
    }

    private (int A, int B) Checked((int A, int B) edge)
    {
        Require.Range(edge.A, 0, HighestNumber, $"{Name}: a qubit's number");
        Require.Range(edge.B, 0, HighestNumber, $"{Name}: a qubit's number");
        if (edge.A == edge.B)
        {
            throw new InputException($"{Name}: an edge joins qubit {edge.A} to itself");
        }

        return (Math.Min(edge.A, edge.B), Math.Max(edge.A, edge.B));
    }

    private void RequireConnected()
    {
        int apart = Array.IndexOf(Graph.DistancesFrom(0), CouplingGraph.Unreachable);
        if (apart >= 0)
        {
            throw new InputException(
                $"{Name}: the device is disconnected: no edges lead from qubit {Graph.Numbers[0]} "
                    + $"to qubit {Graph.Numbers[apart]}. List the edges of one part only."
            );
        }
    }
}
