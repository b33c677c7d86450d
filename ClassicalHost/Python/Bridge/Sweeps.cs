using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.ExceptionServices;
using System.Text;
using QuantumRail.Quantum;

namespace QuantumRail.Python;

/// <summary>Evaluates an ansatz at many points in one call. Each job gives a block with a row for each point.</summary>
public sealed class Sweeps
{
    /// <summary>Up to here one circuit is too small to share among threads, so each thread takes points of its own.</summary>
    private const int SmallQubits = 16;

    /// <summary>A call that is no longer than this need not notice Ctrl-C.</summary>
    private static readonly TimeSpan Quick = TimeSpan.FromMilliseconds(20);

    private readonly ConcurrentDictionary<(int Width, int? Layers), bool> isQuick = [];
    private readonly Ansatz ansatz;
    private readonly BackendKeywords backends;
    private readonly PythonBackend? python;
    private readonly Evaluator direct;

    /// <summary>The same or, if shots were asked for, one that estimates from them.</summary>
    private readonly Evaluator evaluator;

    private readonly Seeds seeds;
    private readonly int threads;

    internal Sweeps(Ansatz ansatz, BackendKeywords backends, IBackend backend, int? shots)
    {
        this.ansatz = ansatz;
        this.backends = backends;
        python = backends.InPython(backends.Options);
        seeds = new Seeds(backends.Options.Seed);
        bool isOrderFree = shots is null && backend.Capabilities.SuitsSweeps;
        threads = isOrderFree && ansatz.Qubo.Variables <= SmallQubits ? backends.Options.Threads : 1;
        direct = EvaluatorOn(backend);
        Distribution Measure(Circuit circuit, CancellationToken cancellation) =>
            Distribution.FromShots(circuit, direct.Sample(circuit, shots.Value, seeds.Next(), cancellation));
        evaluator = shots is null || python is not null ? direct : new Evaluator(new SamplingBackend(Measure));
    }

    /// <summary>
    /// The mean energy at one point, on the caller's thread, since starting a job takes longer than a small circuit. NaN unless
    /// the last mean of this shape was quick and this one succeeds: then ask <see cref="Means"/>.
    /// </summary>
    public double QuickMean(long address, int width, bool areAngles)
    {
        var point = new Points(address, 1, width, layers: null, areAngles);
        try
        {
            return isQuick.GetValueOrDefault(point.Shape) ? evaluator.Mean(point.Circuit(0, ansatz, default)) : double.NaN;
        }
        catch (InputException)
        {
            return double.NaN;
        }
    }

    /// <summary>The mean energy.</summary>
    public Job Means(Points points) =>
        Measure<double>(points, (evaluator, circuit, cancellation) =>
        {
            long start = Stopwatch.GetTimestamp();
            double mean = evaluator.Mean(circuit, cancellation);
            isQuick[points.Shape] = python is null && Stopwatch.GetElapsedTime(start) < Quick;
            return [mean];
        });

    /// <summary>The probability of every string.</summary>
    public Job Probabilities(Points points) =>
        Measure(points, (evaluator, circuit, cancellation) => evaluator.Probabilities(circuit, cancellation));

    /// <summary>The marginals, and then the correlations.</summary>
    public Job Observables(Points points) =>
        Measure<double>(points, (evaluator, circuit, cancellation) =>
        {
            Observables seen = evaluator.Observables(circuit, cancellation);
            return [.. seen.Marginals, .. seen.Correlations.Select(pair => pair.Value)];
        });

    /// <summary>The mean energy, and then its gradient.</summary>
    public Job Gradients(Points points) =>
        Job.Start(job => Each<double>(points, job, (circuit, _) =>
        {
            (double mean, double[] gradient) = evaluator.Gradient(circuit, job.Cancellation);
            return [mean, .. gradient];
        }));

    /// <summary>The amplitudes.</summary>
    public Job States(Points points) =>
        Job.Start(job => Each(points, job, (circuit, _) => direct.State(circuit, job.Cancellation)));

    /// <summary>The characters 0 and 1 of each shot. If the number of shots is null, it is the usual one.</summary>
    public Job Samples(Points points, int? shots) =>
        Job.Start(job =>
        {
            BackendOptions options = backends.Options with { Shots = shots ?? backends.Options.Shots, Seed = seeds.Next() };
            IBackend backend = backends.Create(options);
            using var program = backend as IDisposable;
            Evaluator sampler = InOneBatch(backends.InPython(options), points, job) ?? EvaluatorOn(backend);
            int[] seedOf = [.. Enumerable.Range(0, points.Count).Select(_ => seeds.Next())];
            return Each(points, job, (circuit, index) =>
            {
                IReadOnlyList<string> strings = sampler.Sample(circuit, options.Shots, seedOf[index], job.Cancellation);
                return Encoding.ASCII.GetBytes(string.Concat(strings));
            });
        });

    private static Evaluator EvaluatorOn(IBackend backend) => new(backend) { Notify = note => Job.Current?.Note(note) };

    /// <summary>A sweep of something that shots can give too.</summary>
    private Job Measure<T>(Points points, Func<Evaluator, Circuit, CancellationToken, T[]> row)
        where T : unmanaged =>
        Job.Start(job =>
        {
            Evaluator chosen = InOneBatch(python, points, job) ?? evaluator;
            return Each(points, job, (circuit, _) => row(chosen, circuit, job.Cancellation));
        });

    /// <summary>If there is a backend in Python, runs all points on it. The evaluator then answers for each in turn.</summary>
    private Evaluator? InOneBatch(PythonBackend? backend, Points points, Job job)
    {
        if (backend is null)
        {
            return null;
        }

        Circuit CircuitAt(int index) => points.Circuit(index, ansatz, job.Cancellation);
        Circuit[] circuits = [.. Enumerable.Range(0, points.Count).Select(CircuitAt)];
        var measured = new Queue<Distribution>(backend.RunBatch(circuits, job.Cancellation));
        return new Evaluator(new SamplingBackend((_, _) => measured.Dequeue()));
    }

    private NumberBlock Each<T>(Points points, Job job, Func<Circuit, int, T[]> row)
        where T : unmanaged
    {
        T[] RowAt(int index)
        {
            job.Cancellation.ThrowIfCancellationRequested();
            job.Progress = points.Count > 1 ? $"Circuit {index + 1} of {points.Count}" : null;
            return row(points.Circuit(index, ansatz, job.Cancellation), index);
        }

        if (threads == 1 || points.Count == 1)
        {
            return NumberBlock.Of(Enumerable.Range(0, points.Count).Select(RowAt));
        }

        // The first point goes alone, and compiles the Q# for all.
        var rows = new T[points.Count][];
        rows[0] = RowAt(0);
        try
        {
            Parallel.For(1, rows.Length, new ParallelOptions { MaxDegreeOfParallelism = threads }, index =>
            {
                rows[index] = RowAt(index);
            });
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }

        return NumberBlock.Of(rows);
    }
}
