using System.Numerics;
using System.Text.Json;

namespace QuantumRail.Quantum;

/// <summary>The probability of each Pauli error, on each qubit of each gate and measurement.</summary>
public sealed record PauliNoise
{
    /// <summary>Creates the noise model.</summary>
    /// <exception cref="InputException">A probability is negative, or they add up to more than 1.</exception>
    public PauliNoise(double x, double y, double z)
    {
        (X, Y, Z) = (Require.Option(x, 0, 1, "Noise"), Require.Option(y, 0, 1, "Noise"), Require.Option(z, 0, 1, "Noise"));
        Require.Range(x + y + z, 0, 1, "the sum of the noise probabilities");
    }

    /// <summary>The probability of a bit flip.</summary>
    public double X { get; }

    /// <summary>The probability of a bit flip and a phase flip together.</summary>
    public double Y { get; }

    /// <summary>The probability of a phase flip.</summary>
    public double Z { get; }

    /// <summary>An error with the given probability, equally likely to be X, Y or Z.</summary>
    public static PauliNoise Depolarizing(double probability) =>
        new(Require.Option(probability, 0, 1, "Noise") / 3, probability / 3, probability / 3);
}

/// <summary>
/// Microsoft's simulator, running the Q# itself with no template between. It is the reference for the other backends, and the
/// one that takes noise. Every run compiles, which takes a fraction of a second.
/// </summary>
public sealed class QdkBackend : INoisyBackend, ILimitedBackend
{
    /// <summary>A state of this size, and its dump as text, still fit in the simulator's 4 GiB.</summary>
    internal const int MostQubits = 22;

    private long runs;

    /// <inheritdoc/>
    public string Name => "qdk";

    /// <summary>If set, each run gives the frequencies of <see cref="Shots"/> noisy shots instead of exact probabilities.</summary>
    public PauliNoise? Noise { get; init; }

    /// <summary>The shots in a noisy run, from 1 to 1,000,000. The default is 1,000.</summary>
    public int Shots
    {
        get;
        init => field = Require.Option(value, 1, 1_000_000);
    } = 1000;

    /// <summary>Fixes the sequence of noisy runs, each of which draws new shots. The default is 1.</summary>
    public long Seed { get; init; } = 1;

    /// <inheritdoc/>
    public Distribution Run(Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        int qubits = circuit.Qubo.Variables;
        if (qubits > MostQubits)
        {
            throw new InputException(
                $"{qubits} qubits need {Spelling.Bytes(16 * Math.Pow(2, qubits))} for the amplitudes alone, and the qdk backend "
                    + $"takes at most {MostQubits} qubits. Try `Backend = statevector` or `Backend = subspace`."
            );
        }

        return Noise is null ? RunExactly(circuit, cancellation) : RunShots(circuit, Noise, cancellation);
    }

    /// <inheritdoc/>
    public IBackend WithNoise(PauliNoise noise, int? shots, long seed) =>
        new QdkBackend { Noise = noise, Shots = shots ?? Shots, Seed = seed };

    /// <inheritdoc/>
    public bool CanRun(Ansatz ansatz)
    {
        ArgumentNullException.ThrowIfNull(ansatz);
        return ansatz.Qubo.Variables <= MostQubits;
    }

    /// <summary>The amplitudes in the last state that a program dumped, with qubit 0 as bit 0 of the index.</summary>
    internal static Complex[] LastDump(JsonDocument events)
    {
        JsonElement dump = OfType(events, "DumpMachine").Last();
        var amplitudes = new Complex[1 << dump.GetProperty("qubitCount").GetInt32()];
        foreach (JsonProperty ket in dump.GetProperty("state").EnumerateObject())
        {
            // The name is "|0110⟩", with qubit 0 leftmost.
            int index = ket.Name[1..^1].Select((bit, qubit) => (bit - '0') << qubit).Sum();
            amplitudes[index] = new Complex(ket.Value[0].GetDouble(), ket.Value[1].GetDouble());
        }

        return amplitudes;
    }

    private static IEnumerable<JsonElement> OfType(JsonDocument events, string type) =>
        events.RootElement.EnumerateArray().Where(item => item.GetProperty("type").ValueEquals(type));

    private static Distribution RunExactly(Circuit circuit, CancellationToken cancellation)
    {
        using JsonDocument events = QSharpCompiler.Run(circuit.Source(dump: true), cancellation);
        return Distribution.Marginal(circuit.Qubo, LastDump(events), [.. Enumerable.Range(0, circuit.Qubo.Variables)]);
    }

    private Distribution RunShots(Circuit circuit, PauliNoise noise, CancellationToken cancellation)
    {
        using JsonDocument events = QSharpCompiler.Run(
            circuit.Source(),
            Shots,
            noise,
            SeededRandom.Derive(Seed, Interlocked.Increment(ref runs)),
            cancellation
        );
        return Distribution.FromShots(
            circuit,
            OfType(events, "Result")
                .Select(shot =>
                    string.Concat(
                        shot.GetProperty("result")
                            .GetString()!
                            .Split(',')
                            .Select(bit => bit.Contains("One", StringComparison.Ordinal) ? '1' : '0')
                    )
                )
        );
    }
}
