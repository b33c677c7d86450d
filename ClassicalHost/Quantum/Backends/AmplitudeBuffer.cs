using System.Runtime.InteropServices;

namespace QuantumRail.Quantum;

/// <summary>Uninitialised native memory for complex amplitudes, with the real and the imaginary parts in separate arrays.</summary>
internal sealed unsafe partial class AmplitudeBuffer : SafeHandle
{
    /// <summary>
    /// Arrays that are walked together start this many doubles apart, modulo a page. At equal offsets they would compete for
    /// the same cache sets.
    /// </summary>
    public const int Skew = 136;

    private const int HugePage = 2 << 20;
    private const int AdviseHugePages = 14;

    private readonly long bytes;

    public AmplitudeBuffer(long count)
        : base(0, ownsHandle: true)
    {
        (Count, bytes) = (count, (2 * count + 4 * Skew) * sizeof(double));
        SetHandle((nint)NativeMemory.AlignedAlloc((nuint)bytes, bytes >= HugePage ? HugePage : 4096u));
        GC.AddMemoryPressure(bytes);
        if (OperatingSystem.IsLinux() && bytes >= HugePage)
        {
            // Only a hint: without it, the strides of the high qubits miss the TLB on every access.
            _ = Advise(handle, (nuint)bytes, AdviseHugePages);
        }
    }

    public long Count { get; }

    /// <summary>The real parts. There is room for <see cref="Skew"/> more after each array.</summary>
    public double* Re => (double*)handle;

    public double* Im => Re + Count + 2 * Skew;

    public override bool IsInvalid => handle == 0;

    protected override bool ReleaseHandle()
    {
        NativeMemory.AlignedFree((void*)handle);
        GC.RemoveMemoryPressure(bytes);
        return true;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nuint length, int advice);
}
