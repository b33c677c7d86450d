using System.Collections.Concurrent;
using System.Globalization;
using Microsoft.ClearScript;
using Microsoft.ClearScript.JavaScript;
using Microsoft.ClearScript.V8;

namespace QuantumRail.Quantum;

/// <summary>One V8 isolate, with the WebAssembly build of the Q# compiler (<c>qsharp-lang</c>) loaded into it.</summary>
internal sealed class WasmHost : IDisposable
{
    /// <summary>
    /// Isolates are used again, and never destroyed. V8 posts the task that frees old WebAssembly code while it holds a
    /// process-wide lock. For an isolate that is being destroyed, ClearScript 7.5 runs that task on the spot, and it waits for
    /// the same lock for ever.
    /// </summary>
    private static readonly ConcurrentStack<V8Runtime> Spare = [];

    private readonly byte[] wasm = Embedded.Bytes<WasmHost>("compiler/qsc_wasm_bg.wasm");
    private readonly V8Runtime runtime;
    private readonly V8ScriptEngine engine;

    static WasmHost() => AppDomain.CurrentDomain.ProcessExit += (_, _) => ExitGuard.SkipNativeDestructors();

    public WasmHost()
    {
        // This keeps V8's garbage collector off the thread pool. Its WebAssembly optimiser still runs there.
        V8Settings.GlobalFlags |= V8GlobalFlags.DisableBackgroundWork;
        runtime = Spare.TryPop(out V8Runtime? spare) ? spare : new V8Runtime();
        engine = Start(1);
    }

    /// <summary>
    /// Passes a request to bridge.js. The simulator seeds itself only once, so a seed needs an instance of its own.
    /// </summary>
    public string Serve(string request, long? seed)
    {
        using V8ScriptEngine? seeded = seed is { } value ? Start(value) : null;
        try
        {
            return (string)(seeded ?? engine).Invoke("serve", request);
        }
        catch (ScriptEngineException error)
        {
            // The thrown object would keep the instance's memory, up to 4 GiB, for as long as the exception lives.
            (error.ScriptExceptionAsObject as IDisposable)?.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        engine.Dispose();

        // ClearScript has handles into the instance that only their finalisers release.
        GC.Collect();
        GC.WaitForPendingFinalizers();
        runtime.CollectGarbage(exhaustive: true);
        Spare.Push(runtime);
    }

    private V8ScriptEngine Start(long seed)
    {
        // Frees the memory of the last seeded instance, which V8 would otherwise be slow to notice.
        runtime.CollectGarbage(exhaustive: true);
        V8ScriptEngine started = runtime.CreateScriptEngine(V8ScriptEngineFlags.DisableGlobalMembers);
        started.DocumentSettings.AddSystemDocument(
            "./platform.js",
            ModuleCategory.Standard,
            Embedded.Text<WasmHost>("compiler/platform.js")
        );
        started.DocumentSettings.AddSystemDocument(
            "qsharp-lang",
            ModuleCategory.Standard,
            Embedded.Text<WasmHost>("compiler/qsc_wasm.js")
        );
        started.Execute(
            new DocumentInfo("bridge.js") { Category = ModuleCategory.Standard },
            Embedded.Text<WasmHost>("compiler/bridge.js")
        );
        var buffer = (ITypedArray<byte>)started.Invoke("allocate", wasm.Length);
        using (buffer as IDisposable)
        {
            buffer.WriteBytes(wasm, 0, (ulong)wasm.Length, 0);
            started.Invoke("start", buffer, seed.ToString(CultureInfo.InvariantCulture));
        }

        return started;
    }
}
