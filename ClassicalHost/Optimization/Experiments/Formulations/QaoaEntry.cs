using System.Diagnostics;
using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>QAOA on one formulation under one mixer. All are tuned alike: on the Gibbs objective, at the usual budget.</summary>
internal sealed class QaoaEntry(Contest contest, string formulation, ISchemeQubo encoding, Mixer mixer)
{
    /// <summary>Amplitudes times layers. Near this, tuning takes some 20 seconds, and past it only the size is given.</summary>
    private const double MostWork = 3e6;

    /// <summary>Past this many terms, compiling even one layer takes too long, and the gates are not counted.</summary>
    private const int MostTerms = 20_000;

    private readonly Ansatz ansatz = new(encoding.Qubo, new CircuitOptions { Mixer = mixer });

    private CancellationToken Cancellation => contest.Bench.Cancellation;

    public Row Measure(int layers)
    {
        var size = new Row(contest.Heading(formulation, "qaoa"))
        {
            ["mixer"] = Names<Mixer>.Of(mixer),
            ["layers"] = layers,
            ["qubits"] = encoding.Qubo.Variables,
        };
        if (encoding.Qubo.Terms.Length > MostTerms)
        {
            return size;
        }

        size["couplings"] = ansatz.Coefficients.Couplings.Length;
        size["cxGates"] = CxGates(layers);
        return ChooseBackend(layers) is { } backend ? new Row(size, Tune(layers, backend)) : size;
    }

    /// <summary>All layers have the same gates, so no deep circuit needs to be compiled just to be counted.</summary>
    private long CxGates(int layers)
    {
        long start = CircuitMetrics.Of(ansatz.BindRamp(0), Cancellation).CxGates;
        long oneLayer = CircuitMetrics.Of(ansatz.BindRamp(1), Cancellation).CxGates - start;
        return start + layers * oneLayer;
    }

    /// <summary>An exact backend, or null if tuning would take too long. It gets one thread, as runs go in parallel.</summary>
    private IBackend? ChooseBackend(int layers)
    {
        IBackend subspace = new SubspaceBackend { Threads = 1 };
        if (double.IsFinite(subspace.Work(ansatz.BindRamp(layers), Cancellation)))
        {
            return new Partition(encoding.Qubo).Strings * layers <= MostWork ? subspace : null;
        }

        return Math.Pow(2, encoding.Qubo.Variables) * layers <= MostWork ? new StateVectorBackend { Threads = 1 } : null;
    }

    private Row Tune(int layers, IBackend backend)
    {
        var options = new QaoaOptions
        {
            Circuit = ansatz.Options,
            Layers = layers,
            Backend = backend,
            Gibbs = true,
            Seed = contest.Bench.Options.Seed,
            Top = 0,
        };

        // Compiling is done once and then cached, so it is kept off the clock.
        ansatz.BindRamp(layers).Compile(Cancellation);
        var clock = Stopwatch.StartNew();
        QaoaResult tuned = Qaoa.Run(encoding.Qubo, options, progress: null, Cancellation);
        double seconds = clock.Elapsed.TotalSeconds;

        using Distribution state = backend.Run(tuned.Circuit, Cancellation);
        return new Row(Chance(state))
        {
            ["groundProbability"] = tuned.OptimumProbability,
            ["evaluations"] = tuned.Evaluations,
            ["tuningShots"] = (double)tuned.Evaluations * contest.Bench.Options.Shots,
            ["seconds"] = seconds,
        };
    }

    /// <summary>Every string is decoded and simulated, valid or not, as in <see cref="RailwayQaoa"/>.</summary>
    private Row Chance(Distribution state)
    {
        double strings = state.Blocks.Aggregate(1.0, (count, block) => count * block.Count);
        if (strings > Contest.MostListed)
        {
            return contest.EstimatedChance(state.Sample(Contest.Samples, contest.Bench.Options.Seed).Select(encoding.Decode));
        }

        return contest.ExactChance(state.Top((int)strings).Select(each => (encoding.Decode(each.Bits), each.Probability)));
    }
}
