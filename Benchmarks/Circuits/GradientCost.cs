using QuantumRail.Quantum;

namespace QuantumRail.Benchmarks;

/// <summary>The cost of a full adjoint gradient, in evaluations.</summary>
internal static class GradientCost
{
    private const int Layers = 8;

    public static void Run()
    {
        MarkdownTable.PrintHeader("qubits", "threads", "evaluation (ms)", "gradient (ms)", "ratio");
        foreach ((int qubits, int threads) in Race.OnOneAndTwoThreads(16, 20, 24))
        {
            var workload = new Workload(qubits, Layers);
            var backend = new StateVectorBackend { Threads = threads };
            double[] times = Race.MedianMilliseconds(() => workload.Evaluate(backend), () => workload.Differentiate(backend));
            double evaluation = times[0];
            double gradient = times[1];
            MarkdownTable.PrintRow(qubits, threads, evaluation.Rounded(), gradient.Rounded(), (gradient / evaluation).Rounded(1));
        }
    }
}
