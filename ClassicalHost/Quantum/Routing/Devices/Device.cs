using System.Collections.Immutable;

namespace QuantumRail.Quantum;

/// <summary>
/// A chip: the pairs of its qubits that a two-qubit gate may join and, if a file gave them, their directions and errors.
/// Immutable.
/// </summary>
public sealed class Device
{
    /// <summary>The router keeps the distance between every two qubits, which takes 50 MB at this size.</summary>
    internal const int MostQubits = 5000;

    /// <summary>Exports declare a register that reaches up to the highest number.</summary>
    internal const int HighestNumber = 99_999;

    /// <summary>Each live edge in each direction in which it works, with its gate if that is known.</summary>
    private readonly Dictionary<(int From, int To), ChipGate?> directions = [];

    /// <summary>
    /// Creates a device. An edge works in both directions and may be listed twice, and a number in no edge is never used.
    /// </summary>
    /// <exception cref="InputException">The edges are none or too many, or one joins a qubit to itself.</exception>
    public Device(IEnumerable<(int A, int B)> edges)
        : this(edges ?? throw new ArgumentNullException(nameof(edges)), "the coupling map") { }

    internal Device(IEnumerable<(int A, int B)> edges, string name)
        : this(new DeviceDescription([.. edges.Select(edge => new ListedEdge(edge.A, edge.B))]), name) { }

    private Device(DeviceDescription described, string source)
    {
        Source = source;
        Name = described.Name ?? source;
        HashSet<int> deadQubits = [.. described.Qubits.Where(qubit => qubit.Value.IsDead).Select(qubit => qubit.Key)];
        bool IsLive(ListedEdge edge) => edge.Error is not >= 1 && !deadQubits.Overlaps([edge.From, edge.To]);
        ListedEdge[] live = [.. described.Edges.Where(IsLive)];
        AllEdges = [.. described.Edges.Select(Checked).Distinct().Order()];
        Edges = [.. live.Select(Checked).Distinct().Order()];
        if (Edges.IsEmpty)
        {
            throw new InputException($"{source}: the device has no edges{(AllEdges.IsEmpty ? "" : " with an error below 1")}");
        }

        int qubits = CouplingGraph.EndsOf(AllEdges).Length;
        if (qubits > MostQubits)
        {
            throw new InputException($"{source}: the device has {qubits} qubits, and the limit is {MostQubits}");
        }

        foreach (ListedEdge edge in live)
        {
            directions[(edge.From, edge.To)] = edge.Gate;
            if (!described.IsDirected)
            {
                directions.TryAdd((edge.To, edge.From), edge.Gate);
            }
        }

        Graph = CouplingGraph.Of(Edges);
        Pieces = Graph.Pieces();
        Calibration = live.Any(edge => edge.Error is not null) ? new Calibration(live, described.Qubits) : null;
        bool isOneWay = live.Any(edge => edge.Gate is not null && !Allows(edge.To, edge.From));
        GateBasis own = live.All(edge => edge.Gate == ChipGate.Cz) ? GateBasis.Cz : GateBasis.Cx;
        OwnBasis = Calibration is not null || isOneWay ? own : null;
        Notes = [.. described.Notes, .. DescribeFaults(deadQubits, live).Select(note => $"{source}: {note}")];
    }

    /// <summary>Each live edge once, with the lower number first, in ascending order.</summary>
    public ImmutableArray<(int A, int B)> Edges { get; }

    /// <summary>The same with the dead ones.</summary>
    internal ImmutableArray<(int A, int B)> AllEdges { get; }

    /// <summary>What errors call the device.</summary>
    internal string Source { get; }

    /// <summary>What reports call it.</summary>
    internal string Name { get; }

    /// <summary>Its live edges, and the qubits that have one.</summary>
    internal CouplingGraph Graph { get; }

    /// <summary>The sites of each connected piece of <see cref="Graph"/>, largest first.</summary>
    internal IReadOnlyList<int[]> Pieces { get; }

    /// <summary>Null if no error is known.</summary>
    internal Calibration? Calibration { get; }

    /// <summary>What was left out or assumed.</summary>
    internal IReadOnlyList<string> Notes { get; }

    /// <summary>
    /// The two-qubit gate that circuits have unless another is asked for. It is null, for the gates of the Q#, unless the device
    /// is calibrated or is known to run its gate one way only. ECR counts as CX.
    /// </summary>
    internal GateBasis? OwnBasis { get; }

    /// <summary>Reads IBM's properties or configuration, Braket's connectivity, or a list of edges.</summary>
    /// <exception cref="InputException">The file cannot be read, or is no device.</exception>
    public static Device Load(string path) => Read(InputFile.Load(path));

    /// <inheritdoc cref="Load"/>
    public static Device Read(InputFile file) => new(DeviceFile.Read(file.Text(), file.Name), file.Name);

    /// <summary>Whether a gate may have these qubits in this order.</summary>
    internal bool Allows(int from, int to) => directions.ContainsKey((from, to));

    internal ChipGate? GateOn(int from, int to) => directions[(from, to)];

    internal void RequireRoom(int qubits)
    {
        if (qubits > Pieces[0].Length)
        {
            string holder = Pieces.Count == 1 ? "it" : "it is disconnected, and its largest piece";
            throw new InputException(
                $"{Source}: the device is too small: {holder} has {Pieces[0].Length} qubits, and the circuit needs {qubits}"
            );
        }
    }

    private (int A, int B) Checked(ListedEdge edge)
    {
        Require.Range(edge.From, 0, HighestNumber, $"{Source}: a qubit's number");
        Require.Range(edge.To, 0, HighestNumber, $"{Source}: a qubit's number");
        if (edge.From == edge.To)
        {
            throw new InputException($"{Source}: an edge joins qubit {edge.From} to itself");
        }

        return (Math.Min(edge.From, edge.To), Math.Max(edge.From, edge.To));
    }

    private IEnumerable<string> DescribeFaults(HashSet<int> deadQubits, ListedEdge[] live)
    {
        if (AllEdges.Except(Edges).ToArray() is [var (a, b), ..] dead)
        {
            int[] lost = [.. CouplingGraph.EndsOf(AllEdges).Union(deadQubits).Except(Graph.Numbers)];
            string qubits = lost is [int first, ..] ? $", and {Spelling.Count(lost.Length, "qubit")}, such as {first}" : "";
            yield return $"left out as dead: {Spelling.Count(dead.Length, "edge")}, such as {a}–{b}{qubits}.";
        }

        if (Pieces.Count > 1)
        {
            yield return $"the device is in {Pieces.Count} pieces, the largest of {Pieces[0].Length} qubits. One is used.";
        }

        if (Calibration is not null && live.Count(edge => edge.Error is null) is > 0 and int unknown)
        {
            yield return $"no error is given for {Spelling.Count(unknown, "edge")}, so the worst of the others is assumed.";
        }
    }
}
