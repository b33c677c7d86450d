using System.Runtime.InteropServices;
using QuantumRail.Quantum;

namespace QuantumRail.Benchmarks;

/// <summary>
/// Runs the workload in turn on <c>statevector</c> and on QOKit's C simulator, from a shared library that the user supplies. QOKit is given its
/// phase table, and is timed on its kernels alone: filling its start state and taking its expectation are free. The answers must agree.
/// </summary>
internal static unsafe class QokitRace
{
    private const int Layers = 4;

    public static void Run(string path)
    {
        nint library = NativeLibrary.Load(Path.GetFullPath(path));
        var setThreads = (delegate* unmanaged<int, void>)NativeLibrary.GetExport(library, "omp_set_num_threads");
        nint kernel = NativeLibrary.GetExport(library, "apply_qaoa_furx");
        Console.WriteLine("| qubits | threads | statevector (ms) | QOKit (ms) | ratio |\n|---|---|---|---|---|");
        foreach (
            (int qubits, int threads) in from qubits in (int[])[16, 20, 24]
                                         from threads in (int[])[1, 2]
                                         select (qubits, threads)
        )
        {
            setThreads(threads);
            (var workload, var backend) = (new Workload(qubits, Layers), new StateVectorBackend { Threads = threads });
            double[] energies = Energies(workload.Qubo),
                re = new double[energies.Length],
                im = new double[energies.Length];

            // QOKit's cost layer is exp(−iγE/2).
            double[] gammas = Array.ConvertAll(workload.Angles[..Layers], gamma => 2 * gamma),
                betas = workload.Angles[Layers..];
            void Peer()
            {
                fixed (
                    double* r = re,
                        i = im,
                        g = gammas,
                        b = betas,
                        e = energies
                )
                {
                    ((delegate* unmanaged<double*, double*, double*, double*, double*, uint, nuint, nuint, void>)kernel)(
                        r,
                        i,
                        g,
                        b,
                        e,
                        (uint)qubits,
                        (nuint)re.Length,
                        Layers
                    );
                }
            }

            Array.Fill(re, 1 / Math.Sqrt(re.Length));
            Peer();
            double theirs = energies.Select((energy, z) => energy * (re[z] * re[z] + im[z] * im[z])).Sum(),
                ours = workload.Evaluate(backend);
            double[] times = Workload.Race(() => workload.Evaluate(backend), Peer);
            Console.WriteLine(
                Math.Abs(theirs - ours) < 1e-9
                    ? $"| {qubits} | {threads} | {times[0].Rounded()} | {times[1].Rounded(1)} | {(times[1] / times[0]).Rounded(1)} |"
                    : throw new InvalidOperationException($"The expectations differ: {ours} here and {theirs} from QOKit.")
            );
        }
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
