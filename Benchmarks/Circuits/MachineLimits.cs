using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using QuantumRail.Quantum;

namespace QuantumRail.Benchmarks;

/// <summary>
/// How far one thread of <c>statevector</c> is from what the machine allows: the time for its multiply-adds alone, at the peak
/// rate, and the time for its trips through memory alone.
/// </summary>
internal static class MachineLimits
{
    private const int Layers = 4;

    /// <summary>Two multiply-add units with a latency of up to five cycles need ten independent chains to stay busy.</summary>
    private const int Chains = 10;

    // For each amplitude, a rotation takes one multiply-add on each part, and a cost layer takes three complex products.
    private const int MultiplyAddsPerRotation = 2;
    private const int MultiplyAddsPerCostLayer = 12;

    public static void Run()
    {
        MarkdownTable.PrintHeader("qubits", "statevector (ms)", "÷ arithmetic limit", "÷ memory limit");
        int[] sizes = [16, 20, 24];
        foreach (int qubits in sizes)
        {
            double[] times = Vector512.IsHardwareAccelerated ? Time<Lanes512>(qubits) : Time<Lanes256>(qubits);
            double ours = times[0];
            double arithmetic = times[1];
            double memory = times[2];
            MarkdownTable.PrintRow(qubits, ours.Rounded(), (ours / arithmetic).Rounded(1), (ours / memory).Rounded(1));
        }
    }

    /// <summary>The milliseconds of the simulator, of its arithmetic alone and of its memory traffic alone.</summary>
    private static double[] Time<T>(int qubits)
        where T : struct, ILanes<T>
    {
        var workload = new Workload(qubits, Layers);
        var backend = new StateVectorBackend { Threads = 1 };
        int amplitudes = 1 << qubits;
        using var zeros = new AmplitudeBuffer(amplitudes);
        zeros.Real(0, amplitudes).Clear();
        zeros.Imaginary(0, amplitudes).Clear();
        long multiplyAdds = (long)amplitudes * Layers * (qubits * MultiplyAddsPerRotation + MultiplyAddsPerCostLayer);
        return Race.MedianMilliseconds(
            () => workload.Evaluate(backend),
            () => MultiplyAndAdd<T>(multiplyAdds, zeros),
            () => ReadAndWrite<T>(zeros, trips: Layers + 1)
        );
    }

    /// <summary>The chains start from memory and end there, so that the JIT can neither merge them nor drop them.</summary>
    [MethodImpl(Jit.Hot)]
    private static unsafe void MultiplyAndAdd<T>(long count, AmplitudeBuffer zeros)
        where T : struct, ILanes<T>
    {
        int lanes = 1 << T.Bits;
        T factor = T.Load(zeros.Im);
        T sum0 = T.Load(zeros.Re);
        T sum1 = T.Load(zeros.Re + lanes);
        T sum2 = T.Load(zeros.Re + 2 * lanes);
        T sum3 = T.Load(zeros.Re + 3 * lanes);
        T sum4 = T.Load(zeros.Re + 4 * lanes);
        T sum5 = T.Load(zeros.Re + 5 * lanes);
        T sum6 = T.Load(zeros.Re + 6 * lanes);
        T sum7 = T.Load(zeros.Re + 7 * lanes);
        T sum8 = T.Load(zeros.Re + 8 * lanes);
        T sum9 = T.Load(zeros.Re + 9 * lanes);
        for (long left = count / lanes / Chains; left > 0; left--)
        {
            sum0 = T.AddProduct(sum0, factor, factor);
            sum1 = T.AddProduct(sum1, factor, factor);
            sum2 = T.AddProduct(sum2, factor, factor);
            sum3 = T.AddProduct(sum3, factor, factor);
            sum4 = T.AddProduct(sum4, factor, factor);
            sum5 = T.AddProduct(sum5, factor, factor);
            sum6 = T.AddProduct(sum6, factor, factor);
            sum7 = T.AddProduct(sum7, factor, factor);
            sum8 = T.AddProduct(sum8, factor, factor);
            sum9 = T.AddProduct(sum9, factor, factor);
        }

        T.Store(sum0 + sum1 + sum2 + sum3 + sum4 + sum5 + sum6 + sum7 + sum8 + sum9, zeros.Re);
    }

    /// <summary>Reads and writes the whole state in order, some number of times.</summary>
    [MethodImpl(Jit.Hot)]
    private static unsafe void ReadAndWrite<T>(AmplitudeBuffer state, int trips)
        where T : struct, ILanes<T>
    {
        double* real = state.Re;
        double* imaginary = state.Im;
        long count = state.Count;
        for (int trip = 0; trip < trips; trip++)
        {
            for (long k = 0; k < count; k += 1 << T.Bits)
            {
                T.Store(T.Load(real + k) + T.Load(real + k), real + k);
                T.Store(T.Load(imaginary + k) + T.Load(imaginary + k), imaginary + k);
            }
        }
    }
}
