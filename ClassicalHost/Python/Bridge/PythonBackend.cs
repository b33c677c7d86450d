using System.Text.Json;
using QuantumRail.Quantum;

namespace QuantumRail.Python;

/// <summary>A sampler in Python. Circuits go to the waiting thread as OpenQASM, and counts come back.</summary>
internal sealed class PythonBackend(string name, int shots, long seed) : IBackend
{
    private readonly Seeds seeds = new(seed);

    public string Name => name;

    public Distribution Run(Circuit circuit, CancellationToken cancellation = default) =>
        RunBatch([circuit], cancellation).Single();

    /// <summary>Sends all circuits at once, which spares a device's user a wait in its queue for each.</summary>
    public IEnumerable<Distribution> RunBatch(IReadOnlyList<Circuit> circuits, CancellationToken cancellation)
    {
        object[] Described(Circuit circuit) =>
            [circuit.ToOpenQasm2(cancellation), circuit.ToOpenQasm3(cancellation), seeds.Next()];
        string request = JsonSerializer.Serialize(new { circuits = circuits.Select(Described), shots });
        string answer = Job.Current!.Ask(request, cancellation);
        Dictionary<string, int>[] counts = JsonSerializer.Deserialize<Dictionary<string, int>[]>(answer)!;
        return circuits.Zip(counts, OfCounts);
    }

    private static Distribution OfCounts(Circuit circuit, Dictionary<string, int> counts) =>
        Distribution.FromShots(circuit, counts.SelectMany(count => Enumerable.Repeat(count.Key, count.Value)));
}
