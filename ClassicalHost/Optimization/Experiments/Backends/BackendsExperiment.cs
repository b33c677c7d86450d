using System.Diagnostics;
using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// One problem on every backend that can take it: growing cuts of the scenario's QUBO under the xy-ring mixer, at fixed angles.
/// Each row has the time of one mean energy, the memory that it took, and its distance from an exact backend's.
/// </summary>
internal sealed class BackendsExperiment : IExperiment
{
    /// <summary>A circuit that would take an exact backend more than about ten seconds is left out.</summary>
    private const double MostWork = 4e10;

    /// <summary>The mean γ of the ramp, for energies in standard deviations. Tuned circuits entangle about as much.</summary>
    private const double Gamma = 0.7;

    private const double BytesPerMiB = 1 << 20;

    private static readonly int[] MostQubits = [8, 16, 24, 48, 96, 192];

    /// <summary>A circuit is run again until this time is up, and the fastest run counts.</summary>
    private static readonly TimeSpan Repeating = TimeSpan.FromSeconds(0.3);

    /// <summary>Time and memory are those of the whole process, so one circuit is measured at a time.</summary>
    private readonly Lock turn = new();

    public string[] Headline => ["qubits", "layers", "backend", "seconds", "memoryMiB", "expectation", "exact", "error"];

    public bool StudiesPaperQubo => true;

    public bool Repeats => false;

    public IEnumerable<Func<Row[]>> Plan(Bench bench)
    {
        IEnumerable<Qubo> cuts = MostQubits.Select(qubits => ScenarioCut.ToQubits(bench.Options.Scenario, qubits));
        foreach (Qubo qubo in cuts.DistinctBy(cut => cut.Variables))
        {
            foreach (int layers in bench.LayersByDoubling())
            {
                yield return () => Compare(qubo, layers, bench);
            }
        }
    }

    public IEnumerable<Row> Summarize(IReadOnlyList<Row> rows) => rows;

    private static bool CanTake(IBackend backend, Circuit circuit, CancellationToken cancellation)
    {
        double limit = backend.Capabilities.Bond is null ? MostWork : double.MaxValue;
        return backend.Capabilities.Choices.Count == 0 && backend.Work(circuit, cancellation) <= limit;
    }

    private static Row Measure(IBackend backend, Circuit circuit, CancellationToken cancellation)
    {
        using var memory = new MemoryWatch();
        var total = Stopwatch.StartNew();
        var runs = new List<Row>();
        while (runs.Count == 0 || total.Elapsed < Repeating)
        {
            var clock = Stopwatch.StartNew();
            using Distribution outcomes = backend.Run(circuit, cancellation);
            double expectation = outcomes.Expectation();
            runs.Add(
                new Row
                {
                    ["qubits"] = circuit.Qubo.Variables,
                    ["layers"] = circuit.Layers,
                    ["backend"] = backend.Name,
                    ["seconds"] = clock.Elapsed.TotalSeconds,
                    ["memoryMiB"] = memory.PeakGrowth() / BytesPerMiB,
                    ["expectation"] = expectation,
                    ["exact"] = outcomes.IsExact ? "yes" : "no",
                    ["fidelity"] = outcomes.Truncation?.Fidelity,
                }
            );
        }

        // Later runs reuse the memory of the first.
        return new Row(runs[0]) { ["seconds"] = runs.Min(run => run.Number("seconds")) };
    }

    private Row[] Compare(Qubo qubo, int layers, Bench bench)
    {
        lock (turn)
        {
            var ansatz = new Ansatz(qubo, new CircuitOptions { Mixer = Mixer.XyRing });
            Circuit circuit = ansatz.Bind(Ramp.Of(layers, Gamma / EnergySpread.Unit(ansatz), Ramp.UsualBeta));

            // Every backend but Microsoft's shares the compiled gates, so none of them is charged for compiling.
            circuit.Compile(bench.Cancellation);
            var settings = new BackendOptions { Threads = bench.Options.Threads };
            var rows = new List<Row>();
            foreach (IBackend backend in Backends.Simulators.Select(name => Backends.Create(name, settings)))
            {
                if (CanTake(backend, circuit, bench.Cancellation))
                {
                    rows.Add(Measure(backend, circuit, bench.Cancellation));
                }
            }

            Row? reference = rows.Find(row => row["exact"].Text == "yes");
            return [.. rows.Select(row => WithError(row, reference))];
        }
    }

    /// <summary>The reference's own error is not known, and nor is any if no backend was exact.</summary>
    private static Row WithError(Row row, Row? reference)
    {
        double? error = reference is null || row == reference
            ? null
            : Math.Abs(row.Number("expectation") - reference.Number("expectation"));
        return new Row(row) { ["error"] = error };
    }
}
