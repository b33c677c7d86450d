using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.ClearScript;

namespace QuantumRail.Quantum;

/// <summary>
/// Microsoft's Q# compiler and simulator, run in this process. It starts on first use, and takes one call at a time.
/// </summary>
internal static class QSharpCompiler
{
    // The first character of each answer of bridge.js.
    private const char Result = '+';
    private const char Panic = '!';

    private static readonly SemaphoreSlim OneAtATime = new(1);
    private static WasmHost? idleHost;

    /// <summary>Compiles the program to QIR for a target profile.</summary>
    public static string Qir(SourceProgram program, string profile, CancellationToken cancellation) =>
        Call(program, new JsonObject { ["action"] = "qir", ["profile"] = profile }, null, cancellation);

    /// <summary>Microsoft's fault-tolerant resource estimate, as JSON.</summary>
    public static string Estimate(SourceProgram program, CancellationToken cancellation) =>
        Call(program, new JsonObject { ["action"] = "estimate" }, null, cancellation);

    /// <summary>Runs the program once on Microsoft's simulator, and returns its <see cref="SimulatorEvents"/> as JSON.</summary>
    public static string Run(SourceProgram program, CancellationToken cancellation) =>
        Simulate(program, new JsonObject { ["action"] = "run" }, null, cancellation);

    /// <summary>Runs the program many times with noise. The seed fixes every error and measurement.</summary>
    public static string Run(SourceProgram program, int shots, PauliNoise noise, long seed, CancellationToken cancellation)
    {
        var request = new JsonObject
        {
            ["action"] = "run",
            ["shots"] = shots,
            ["noise"] = JsonFile.List(noise.Rates()),
        };
        return Simulate(program, request, seed, cancellation);
    }

    private static string Simulate(SourceProgram program, JsonObject request, long? seed, CancellationToken cancellation)
    {
        string json = Call(program, request, seed, cancellation);
        using var events = JsonDocument.Parse(json);
        if (SimulatorEvents.Errors(events) is { } errors)
        {
            throw Diagnostics.Explain(errors, program);
        }

        return json;
    }

    private static string Call(SourceProgram program, JsonObject request, long? seed, CancellationToken cancellation)
    {
        request["sources"] = JsonFile.List(program.Files, file => JsonFile.List([file.Name, file.Text]));
        request["language"] = program.Language;
        OneAtATime.Wait(cancellation);
        try
        {
            string answer = Serve(request.ToJsonString(), seed, cancellation);
            return answer[0] switch
            {
                Result => answer[1..],
                Panic => throw Diagnostics.ExplainPanic(answer[1..], program),
                _ => throw Diagnostics.Explain(answer[1..], program),
            };
        }
        catch (ScriptEngineException error)
        {
            throw new InputException(
                $"{program.Folder}: Microsoft's Q# compiler stopped ({error.Message}). It has 4 GiB: the circuit is too large "
                    + "for that, or the Q# never ends.",
                error
            );
        }
        finally
        {
            OneAtATime.Release();
        }
    }

    /// <summary>
    /// V8 cannot be relied on to stop inside WebAssembly. So the call runs on a thread of its own, which a cancelled caller
    /// leaves to finish alone. A host that trapped or panicked cannot be trusted again, and is not kept.
    /// </summary>
    private static string Serve(string request, long? seed, CancellationToken cancellation)
    {
        WasmHost? host = idleHost;
        idleHost = null;
        string Answer()
        {
            host ??= new WasmHost();
            return host.Serve(request, seed);
        }

        var call = Task.Factory.StartNew(Answer, CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default);
        try
        {
            string answer = call.WaitAsync(cancellation).GetAwaiter().GetResult();
            if (answer[0] != Panic)
            {
                idleHost = host;
            }

            return answer;
        }
        finally
        {
            if (idleHost is null)
            {
                call.ContinueWith(_ => host?.Dispose(), TaskScheduler.Default);
            }
        }
    }
}
