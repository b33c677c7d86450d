using System.Numerics;
using System.Runtime.InteropServices;

namespace QuantumRail.Benchmarks;

/// <summary>The two C functions that the race needs from QOKit's shared library.</summary>
internal sealed class QokitLibrary
{
    private readonly SetThreadsFunction setThreads;
    private readonly ApplyLayersFunction applyLayers;

    public QokitLibrary(string path)
    {
        nint library = NativeLibrary.Load(Path.GetFullPath(path));
        setThreads = Export<SetThreadsFunction>(library, "omp_set_num_threads");
        applyLayers = Export<ApplyLayersFunction>(library, "apply_qaoa_furx");
    }

    private delegate void SetThreadsFunction(int threads);

    /// <summary>Arrays of doubles are pinned for the call, and not copied.</summary>
    private delegate void ApplyLayersFunction(
        double[] real,
        double[] imaginary,
        double[] gamma,
        double[] beta,
        double[] energies,
        uint qubits,
        nuint amplitudes,
        nuint layers
    );

    public void SetThreads(int threads) => setThreads(threads);

    /// <summary>Applies QAOA layers with the X mixer to a state, in place.</summary>
    public void ApplyLayers(double[] real, double[] imaginary, double[] gamma, double[] beta, double[] energies)
    {
        uint qubits = (uint)BitOperations.Log2((uint)real.Length);
        applyLayers(real, imaginary, gamma, beta, energies, qubits, (nuint)real.Length, (nuint)gamma.Length);
    }

    private static TFunction Export<TFunction>(nint library, string name) =>
        Marshal.GetDelegateForFunctionPointer<TFunction>(NativeLibrary.GetExport(library, name));
}
