using QuantumRail.Quantum;

namespace QuantumRail.Benchmarks;

/// <summary>
/// Runs the workload in turn on <c>statevector</c> and on QOKit's C simulator. QOKit is given its phase table, and is timed on
/// its kernels alone: filling its start state and taking its expectation are free. The answers must agree.
/// </summary>
internal static class QokitRace
{
    private const int Layers = 4;

    /// <param name="libraryPath">QOKit's shared library, which the user builds.</param>
    public static void Run(string libraryPath)
    {
        var qokit = new QokitLibrary(libraryPath);
        MarkdownTable.PrintHeader("qubits", "threads", "statevector (ms)", "QOKit (ms)", "ratio");
        foreach ((int qubits, int threads) in Race.OnOneAndTwoThreads(16, 20, 24))
        {
            qokit.SetThreads(threads);
            var backend = new StateVectorBackend { Threads = threads };
            (double ours, double theirs) = Time(new Workload(qubits, Layers), backend, qokit);
            MarkdownTable.PrintRow(qubits, threads, ours.Rounded(), theirs.Rounded(1), (theirs / ours).Rounded(1));
        }
    }

    private static (double Ours, double Theirs) Time(Workload workload, StateVectorBackend backend, QokitLibrary qokit)
    {
        double[] energies = Energies(workload.Qubo);
        var real = new double[energies.Length];
        var imaginary = new double[energies.Length];
        Array.Fill(real, 1 / Math.Sqrt(real.Length));

        // QOKit's cost layer is exp(−iγE/2).
        double[] gamma = Array.ConvertAll(workload.Gamma, angle => 2 * angle);
        void RunQokit() => qokit.ApplyLayers(real, imaginary, gamma, workload.Beta, energies);

        RunQokit();
        Workload.RequireAgreement(workload.Evaluate(backend), "QOKit", Expectation(real, imaginary, energies));

        double[] times = Race.MedianMilliseconds(() => workload.Evaluate(backend), RunQokit);
        return (times[0], times[1]);
    }

    private static double Expectation(double[] real, double[] imaginary, double[] energies)
    {
        double sum = 0;
        for (int z = 0; z < energies.Length; z++)
        {
            sum += energies[z] * (real[z] * real[z] + imaginary[z] * imaginary[z]);
        }

        return sum;
    }

    private static double[] Energies(Qubo qubo)
    {
        var basis = Basis.Binary(qubo.Variables);
        ChunkReader read = basis.Tabulate(qubo.Terms);
        var energies = new double[basis.Count];
        for (int start = 0; start < energies.Length; start += basis.ChunkSize)
        {
            read(start / basis.ChunkSize, energies.AsSpan(start, basis.ChunkSize));
        }

        return energies;
    }
}
