using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using QuantumRail.Quantum;

namespace QuantumRail.Benchmarks;

/// <summary>
/// How far one thread of <c>statevector</c> is from what the machine allows: the time for its multiply-adds alone, at the peak rate, and the
/// time for its trips through memory alone.
/// </summary>
internal static unsafe class MachineLimits
{
    private const int Layers = 4;
    private const int Chains = 10;

    public static void Run()
    {
        Console.WriteLine("| qubits | statevector (ms) | ÷ arithmetic limit | ÷ memory limit |\n|---|---|---|---|");
        foreach (int qubits in (int[])[16, 20, 24])
        {
            (var workload, var backend) = (new Workload(qubits, Layers), new StateVectorBackend { Threads = 1 });
            using var state = new AmplitudeBuffer(1L << qubits);
            new Span<double>(state.Re, (int)(state.Im - state.Re + state.Count)).Clear();

            // For each amplitude and layer: two for each qubit's rotation, and twelve for three complex products.
            long multiplyAdds = state.Count * Layers * (2 * qubits + 12);
            double[] times = Vector512.IsHardwareAccelerated
                ? Race<Lanes512>(workload, backend, state, multiplyAdds)
                : Race<Lanes256>(workload, backend, state, multiplyAdds);
            Console.WriteLine(
                $"| {qubits} | {times[0].Rounded()} | {(times[0] / times[1]).Rounded(1)} | {(times[0] / times[2]).Rounded(1)} |"
            );
        }
    }

    private static double[] Race<T>(Workload workload, IBackend backend, AmplitudeBuffer state, long multiplyAdds)
        where T : struct, ILanes<T> =>
        Workload.Race(
            () => workload.Evaluate(backend),
            () => Arithmetic<T>(multiplyAdds, state.Re),
            () => Traffic<T>(state, Layers + 1)
        );

    /// <summary>Enough independent chains to keep every multiply-add unit busy.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Arithmetic<T>(long count, double* zeros)
        where T : struct, ILanes<T>
    {
        T x = T.Load(zeros),
            a = x,
            b = T.Load(zeros + 8),
            c = T.Load(zeros + 16),
            d = T.Load(zeros + 24),
            e = T.Load(zeros + 32);
        T f = T.Load(zeros + 40),
            g = T.Load(zeros + 48),
            h = T.Load(zeros + 56),
            i = T.Load(zeros + 64),
            j = T.Load(zeros + 72);
        for (long left = (count >> T.Bits) / Chains; left > 0; left--)
        {
            (a, b, c, d, e) = (
                T.AddProduct(a, x, x),
                T.AddProduct(b, x, x),
                T.AddProduct(c, x, x),
                T.AddProduct(d, x, x),
                T.AddProduct(e, x, x)
            );
            (f, g, h, i, j) = (
                T.AddProduct(f, x, x),
                T.AddProduct(g, x, x),
                T.AddProduct(h, x, x),
                T.AddProduct(i, x, x),
                T.AddProduct(j, x, x)
            );
        }

        T.Store(a + b + c + d + e + f + g + h + i + j, zeros);
    }

    /// <summary>Reads and writes the whole state in order, some number of times.</summary>
    [MethodImpl(Jit.Hot)]
    private static void Traffic<T>(AmplitudeBuffer state, int trips)
        where T : struct, ILanes<T>
    {
        double* re = state.Re,
            im = state.Im;
        for (long count = state.Count; trips > 0; trips--)
        {
            for (long k = 0; k < count; k += 1 << T.Bits)
            {
                T.Store(T.Load(re + k) + T.Load(re + k), re + k);
                T.Store(T.Load(im + k) + T.Load(im + k), im + k);
            }
        }
    }
}
