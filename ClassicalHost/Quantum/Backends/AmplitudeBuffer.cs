using System.Runtime.InteropServices;

namespace QuantumRail.Quantum;

/// <summary>Uninitialised native memory for complex amplitudes, with real and imaginary parts in separate arrays.</summary>
/// <remarks>A span or a pointer does not keep the buffer alive: hold on to the buffer for as long as either is in use.</remarks>
internal sealed unsafe partial class AmplitudeBuffer : SafeHandle
{
    /// <summary>
    /// Arrays that are walked together start this many doubles apart, modulo a page. At equal offsets they would compete for
    /// the same cache sets. It is 17 cache lines: about a quarter of a page, since four arrays are walked at most.
    /// </summary>
    public const int Skew = 136;

    public const int BytesPerAmplitude = 2 * sizeof(double);

    private const int PageBytes = 4 << 10;
    private const int HugePageBytes = 2 << 20;

    /// <summary>MADV_HUGEPAGE in Linux's mman.h.</summary>
    private const int AdviseHugePages = 14;

    public AmplitudeBuffer(long count)
        : base(0, ownsHandle: true)
    {
        Count = count;
        bool isHuge = Bytes >= HugePageBytes;
        int alignment = isHuge ? HugePageBytes : PageBytes;
        SetHandle((nint)NativeMemory.AlignedAlloc((nuint)Bytes, (nuint)alignment));
        GC.AddMemoryPressure(Bytes);
        if (isHuge && OperatingSystem.IsLinux())
        {
            // Only a hint: without it, the strides of the high qubits miss the TLB on every access.
            _ = Advise(handle, (nuint)Bytes, AdviseHugePages);
        }
    }

    /// <summary>The amplitudes held. There is room for <see cref="Skew"/> more, so a state may start that far in.</summary>
    public long Count { get; }

    /// <summary>The size of the allocation, padding included.</summary>
    public long Bytes => ArrayLength * BytesPerAmplitude;

    /// <summary>The real parts, for the SIMD kernels. Other code uses <see cref="Real"/>.</summary>
    public double* Re => (double*)handle;

    /// <summary>The imaginary parts, for the SIMD kernels. Other code uses <see cref="Imaginary"/>.</summary>
    public double* Im => Re + ArrayLength;

    public override bool IsInvalid => handle == 0;

    private long ArrayLength => Count + 2 * Skew;

    /// <summary>The real parts of some consecutive amplitudes.</summary>
    public Span<double> Real(long start, int length) => Slice(Re, start, length);

    /// <summary>The imaginary parts of some consecutive amplitudes.</summary>
    public Span<double> Imaginary(long start, int length) => Slice(Im, start, length);

    protected override bool ReleaseHandle()
    {
        NativeMemory.AlignedFree((void*)handle);
        GC.RemoveMemoryPressure(Bytes);
        return true;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(nint start, nuint length, int advice);

    private Span<double> Slice(double* array, long start, int length)
    {
        ObjectDisposedException.ThrowIf(IsClosed, this);
        ArgumentOutOfRangeException.ThrowIfNegative(start);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(start, Count + Skew - length);
        return new Span<double>(array + start, length);
    }
}
