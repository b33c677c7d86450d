using System.Diagnostics;
using QuantumRail.Quantum;

namespace QuantumRail.Benchmarks;

/// <summary>Noisy shots on the full-state simulator and on Microsoft's, under the model that both have.</summary>
internal static class NoiseRace
{
    private const int Qubits = 12;
    private const int Shots = 1000;

    /// <summary>So high that nearly every shot has an error, and needs a simulation of its own.</summary>
    private const double Rate = 0.01;

    public static void Run()
    {
        var noise = NoiseModel.Uniform(PauliNoise.Depolarizing(Rate));
        IBackend ours = new StateVectorBackend().WithNoise(noise, Shots, seed: 1);
        IBackend reference = new QdkBackend().WithNoise(noise, Shots, seed: 1);
        MarkdownTable.PrintHeader("mixer", "layers", "`statevector` (ms)", "`qdk` (ms)", "ratio");
        foreach ((Mixer mixer, int layers) in new[] { (Mixer.X, 1), (Mixer.XyRing, 1) })
        {
            var workload = new Workload(Qubits, layers, mixer);
            double fast = Race.MedianMilliseconds(() => workload.Evaluate(ours))[0];

            // One run takes many seconds, which evens out the machine's noise.
            var clock = Stopwatch.StartNew();
            workload.Evaluate(reference);
            double slow = clock.Elapsed.TotalMilliseconds;
            MarkdownTable.PrintRow(Names<Mixer>.Of(mixer), layers, fast.Rounded(), slow.Rounded(0), (slow / fast).Rounded(0));
        }
    }
}
