using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.ClearScript;
using Microsoft.ClearScript.JavaScript;
using Microsoft.ClearScript.V8;

namespace QuantumRail.Quantum;

/// <summary>
/// Microsoft's Q# compiler and simulator (the WebAssembly build in <c>qsharp-lang</c>), run in this process under V8. It starts
/// on first use, and takes one call at a time.
/// </summary>
/// <param name="seed">Fixes every measurement and noise event from the start on.</param>
internal sealed class QSharpCompiler(long seed) : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);
    private V8ScriptEngine? engine;

    /// <summary>The instance for all work that needs no seed.</summary>
    public static QSharpCompiler Shared { get; } = new(1);

    /// <summary>Compiles the program to QIR for a target profile.</summary>
    public string Qir(SourceProgram program, string profile, CancellationToken cancellation) =>
        Call("qir", program, profile, 0, null, cancellation);

    /// <summary>Microsoft's fault-tolerant resource estimate, as JSON.</summary>
    public string Estimate(SourceProgram program, CancellationToken cancellation) =>
        Call("estimate", program, "unrestricted", 0, null, cancellation);

    /// <summary>Runs the program on Microsoft's simulator, and returns the list of its events: dumps, messages and results.</summary>
    public JsonDocument Run(SourceProgram program, int shots, double[]? noise, CancellationToken cancellation)
    {
        var events = JsonDocument.Parse(Call("run", program, "unrestricted", shots, noise, cancellation));
        foreach (JsonElement item in events.RootElement.EnumerateArray())
        {
            if (item.TryGetProperty("success", out JsonElement success) && !success.GetBoolean())
            {
                using (events)
                {
                    throw Diagnostics.Explain(item.GetProperty("result").GetProperty("errors").GetRawText(), program);
                }
            }
        }

        return events;
    }

    public void Dispose()
    {
        engine?.Dispose();
        turn.Dispose();
    }

    private string Call(string action, SourceProgram program, string profile, int shots, double[]? noise, CancellationToken cancellation)
    {
        var request = new JsonObject
        {
            ["action"] = action,
            ["sources"] = JsonFile.List(program.Files, file => JsonFile.List([file.Name, file.Text])),
            ["profile"] = profile,
            ["language"] = program.Language,
            ["shots"] = shots,
            ["noise"] = noise is null ? null : JsonFile.List(noise),
        };
        turn.Wait(cancellation);
        try
        {
            string answer = Serve(request.ToJsonString(), cancellation);
            return answer[0] == '+' ? answer[1..] : throw Diagnostics.Explain(answer[1..], program);
        }
        catch (ScriptEngineException error)
        {
            throw new InputException(
                $"{program.Folder}: Microsoft's Q# compiler stopped ({error.Message}). It has 4 GiB: the circuit is too large for "
                + "that, or the Q# never ends.",
                error);
        }
        finally
        {
            turn.Release();
        }
    }

    /// <summary>
    /// Interrupting V8 inside WebAssembly can deadlock it. So the call runs on a thread of its own, which a cancelled caller leaves to
    /// finish alone. An engine is kept only after a call that returned: one that trapped cannot be trusted again.
    /// </summary>
    private string Serve(string request, CancellationToken cancellation)
    {
        (V8ScriptEngine? serving, engine) = (engine, null);
        Task<string> call = Task.Factory.StartNew(
            () => (string)(serving ??= Start()).Invoke("serve", request), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            string answer = call.WaitAsync(cancellation).GetAwaiter().GetResult();
            engine = serving;
            return answer;
        }
        catch
        {
            call.ContinueWith(_ => serving?.Dispose(), TaskScheduler.Default);
            throw;
        }
    }

    private V8ScriptEngine Start()
    {
        var started = new V8ScriptEngine(V8ScriptEngineFlags.DisableGlobalMembers);
        started.DocumentSettings.AddSystemDocument("./platform.js", ModuleCategory.Standard, Embedded.Text("compiler/platform.js"));
        started.DocumentSettings.AddSystemDocument("qsharp-lang", ModuleCategory.Standard, Embedded.Text("compiler/qsc_wasm.js"));
        started.Execute(new DocumentInfo("bridge.js") { Category = ModuleCategory.Standard }, Embedded.Text("compiler/bridge.js"));
        byte[] wasm = Embedded.Bytes("compiler/qsc_wasm_bg.wasm");
        var buffer = (ITypedArray<byte>)started.Invoke("allocate", wasm.Length);
        buffer.WriteBytes(wasm, 0, (ulong)wasm.Length, 0);
        started.Invoke("start", buffer, seed.ToString(CultureInfo.InvariantCulture));
        return started;
    }
}
