using QuantumRail.Quantum;

namespace QuantumRail.Benchmarks;

/// <summary>The cost of a full adjoint gradient, in evaluations, for each built-in ansatz.</summary>
internal static class GradientCost
{
    private const int Layers = 8;

    public static void Run()
    {
        MarkdownTable.PrintHeader("ansatz", "qubits", "threads", "parameters", "evaluation (ms)", "gradient (ms)", "ratio");
        foreach (string name in AnsatzSource.Names)
        {
            foreach ((int qubits, int threads) in Race.OnOneAndTwoThreads(12, 16, 20, 24))
            {
                var options = new CircuitOptions { Ansatz = AnsatzSource.Load(name) };
                var ansatz = new Ansatz(new Workload(qubits, Layers).Qubo, options);
                var angles = new Angles(ansatz.BindRamp(Layers).Parameters);
                var evaluator = new Evaluator(new StateVectorBackend { Threads = threads });
                double[] times = Race.MedianMilliseconds(
                    () => evaluator.Mean(ansatz.BindAngles(angles, Layers)),
                    () => evaluator.Gradient(ansatz.BindAngles(angles, Layers))
                );
                string ratio = (times[1] / times[0]).Rounded(1);
                int parameters = angles.Parameters.Length;
                MarkdownTable.PrintRow(name, qubits, threads, parameters, times[0].Rounded(), times[1].Rounded(), ratio);
            }
        }
    }
}
