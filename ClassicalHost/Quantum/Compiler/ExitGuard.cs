using System.Runtime.InteropServices;

namespace QuantumRail.Quantum;

/// <summary>
/// As the process exits, V8's static destructors free what its threads still use: a cancelled call, or the WebAssembly optimiser.
/// Neither can be stopped or awaited, so the process has to end before those destructors run.
/// </summary>
internal static unsafe class ExitGuard
{
    /// <summary>
    /// For the runtime's exit event. After all managed handlers, glibc calls its own, newest first and with the exit status.
    /// Other C libraries lack <c>on_exit</c>, and are left alone.
    /// </summary>
    public static void SkipNativeDestructors()
    {
        nint program = NativeLibrary.GetMainProgramHandle();
        if (NativeLibrary.TryGetExport(program, "on_exit", out nint onExit))
        {
            var flushAll = (delegate* unmanaged<nint, int>)NativeLibrary.GetExport(program, "fflush");
            var addExitHandler = (delegate* unmanaged<nint, nint, int>)onExit;
            _ = flushAll(0);
            _ = addExitHandler(NativeLibrary.GetExport(program, "_exit"), 0);
        }
    }
}
