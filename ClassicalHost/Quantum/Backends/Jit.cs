using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>Short names for the two requests that SIMD code makes of the just-in-time compiler.</summary>
internal static class Jit
{
    /// <summary>For the steps of a kernel: a call would move their vectors out of the registers.</summary>
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>For kernels: skips the unoptimised first tier, in which SIMD code is slower than scalar.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;
}
