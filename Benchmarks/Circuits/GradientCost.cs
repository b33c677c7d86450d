using QuantumRail.Quantum;

namespace QuantumRail.Benchmarks;

/// <summary>A full adjoint gradient at eight layers, in evaluations.</summary>
internal static class GradientCost
{
    public static void Run()
    {
        Console.WriteLine("| qubits | threads | evaluation (ms) | gradient (ms) | ratio |\n|---|---|---|---|---|");
        foreach (
            (int qubits, int threads) in from qubits in (int[])[16, 20, 24]
                                         from threads in (int[])[1, 2]
                                         select (qubits, threads)
        )
        {
            (var workload, var backend) = (new Workload(qubits, 8), new StateVectorBackend { Threads = threads });
            double[] times = Workload.Race(() => workload.Evaluate(backend), () => workload.Differentiate(backend));
            Console.WriteLine(
                $"| {qubits} | {threads} | {times[0].Rounded()} | {times[1].Rounded()} | {(times[1] / times[0]).Rounded(1)} |"
            );
        }
    }
}
