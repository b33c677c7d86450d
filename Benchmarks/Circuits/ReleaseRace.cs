using System.Reflection;
using System.Runtime.Loader;
using QuantumRail.Quantum;

namespace QuantumRail.Benchmarks;

/// <summary>
/// Runs the workload in turn on this build's <c>statevector</c> and on an earlier release's, in one process. The answers must
/// agree. A ratio above 1 means that this build is faster.
/// </summary>
internal static class ReleaseRace
{
    private const int Layers = 4;
    private const string Library = "QuantumRail.Quantum.dll";

    /// <summary>Only types of the runtime appear here, because each build has its own <see cref="Qubo"/> and the rest.</summary>
    private delegate Func<double> Entrant(
        int variables,
        (int I, int J, double Weight)[] terms,
        double[] gamma,
        double[] beta,
        int threads
    );

    /// <param name="folder">The built or published release, which holds its libraries.</param>
    /// <returns>The exit status.</returns>
    public static int Run(string folder)
    {
        if (!File.Exists(Path.Combine(folder, Library)))
        {
            Console.Error.WriteLine($"{folder}: no {Library} here. Give the folder that an earlier release was built into.");
            return 2;
        }

        Entrant enterRelease = EntrantOfRelease(Path.GetFullPath(folder));
        int[] sizes = [12, 16, 20, 24];

        // Small runs are mostly set-up code, which the JIT optimises only after some seconds of use. So one race is discarded.
        Time(enterRelease, sizes[0], threads: 1);

        MarkdownTable.PrintHeader("qubits", "threads", "this build (ms)", "release (ms)", "ratio");
        foreach ((int qubits, int threads) in Race.OnOneAndTwoThreads(sizes))
        {
            (double ours, double theirs) = Time(enterRelease, qubits, threads);
            MarkdownTable.PrintRow(qubits, threads, ours.Rounded(3), theirs.Rounded(3), (theirs / ours).Rounded());
        }

        return 0;
    }

    private static (double Ours, double Theirs) Time(Entrant enterRelease, int qubits, int threads)
    {
        var workload = new Workload(qubits, Layers);
        (int, int, double)[] terms = [.. workload.Qubo.Terms.Select(term => (term.I, term.J, term.Weight))];
        Func<double> thisBuild = Enter(qubits, terms, workload.Gamma, workload.Beta, threads);
        Func<double> release = enterRelease(qubits, terms, workload.Gamma, workload.Beta, threads);
        Workload.RequireAgreement(thisBuild(), "the release", release());

        double[] times = Race.MedianMilliseconds(() => thisBuild(), () => release());
        return (times[0], times[1]);
    }

    /// <summary>One evaluation, ready to be timed. It must use only API that every release has made public.</summary>
    private static Func<double> Enter(
        int variables,
        (int I, int J, double Weight)[] terms,
        double[] gamma,
        double[] beta,
        int threads
    )
    {
        var qubo = new Qubo(variables, terms.Select(term => new Term(term.I, term.J, term.Weight)));
        var ansatz = new Ansatz(qubo);
        var backend = new StateVectorBackend { Threads = threads };
        return () =>
        {
            using Distribution state = backend.Run(ansatz.Bind(gamma, beta));
            return state.Expectation();
        };
    }

    /// <summary>Loads a second copy of this program, in which <see cref="Enter"/> calls the release's libraries.</summary>
    private static Entrant EntrantOfRelease(string folder)
    {
        Assembly copy = new ReleaseContext(folder).LoadFromAssemblyPath(typeof(ReleaseRace).Assembly.Location);
        Type race = copy.GetType(typeof(ReleaseRace).FullName!, throwOnError: true)!;
        MethodInfo enter = race.GetMethod(nameof(Enter), BindingFlags.NonPublic | BindingFlags.Static)!;
        return enter.CreateDelegate<Entrant>();
    }

    /// <summary>Takes QuantumRail's own libraries from a folder, and shares all the others with this build.</summary>
    private sealed class ReleaseContext(string folder) : AssemblyLoadContext
    {
        protected override Assembly? Load(AssemblyName assemblyName)
        {
            bool isOurs = assemblyName.Name!.StartsWith("QuantumRail.", StringComparison.Ordinal);
            return isOurs ? LoadFromAssemblyPath(Path.Combine(folder, $"{assemblyName.Name}.dll")) : null;
        }
    }
}
