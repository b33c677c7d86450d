using System.Text.Json;
using System.Text.Json.Nodes;
using Microsoft.ClearScript;

namespace QuantumRail.Quantum;

/// <summary>Microsoft's Q# compiler and simulator, run in this process. It starts on first use, and takes one call at a time.</summary>
internal static class QSharpCompiler
{
    private static readonly SemaphoreSlim Turn = new(1);
    private static WasmHost? host;

    /// <summary>Compiles the program to QIR for a target profile.</summary>
    public static string Qir(SourceProgram program, string profile, CancellationToken cancellation) =>
        Call(program, new JsonObject { ["action"] = "qir", ["profile"] = profile }, null, cancellation);

    /// <summary>Microsoft's fault-tolerant resource estimate, as JSON.</summary>
    public static string Estimate(SourceProgram program, CancellationToken cancellation) =>
        Call(program, new JsonObject { ["action"] = "estimate" }, null, cancellation);

    /// <summary>Runs the program once on Microsoft's simulator, and returns the list of its events: dumps, messages and the result.</summary>
    public static JsonDocument Run(SourceProgram program, CancellationToken cancellation) =>
        Events(Call(program, new JsonObject { ["action"] = "run" }, null, cancellation), program);

    /// <summary>Runs the program many times with noise. The seed fixes every error and measurement.</summary>
    public static JsonDocument Run(
        SourceProgram program,
        int shots,
        PauliNoise noise,
        long seed,
        CancellationToken cancellation
    ) =>
        Events(
            Call(
                program,
                new JsonObject
                {
                    ["action"] = "run",
                    ["shots"] = shots,
                    ["noise"] = JsonFile.List([noise.X, noise.Y, noise.Z]),
                },
                seed,
                cancellation
            ),
            program
        );

    private static JsonDocument Events(string json, SourceProgram program)
    {
        var events = JsonDocument.Parse(json);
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

    private static string Call(SourceProgram program, JsonObject request, long? seed, CancellationToken cancellation)
    {
        (request["sources"], request["language"]) = (
            JsonFile.List(program.Files, file => JsonFile.List([file.Name, file.Text])),
            program.Language
        );
        Turn.Wait(cancellation);
        try
        {
            string answer = Serve(request.ToJsonString(), seed, cancellation);
            return answer[0] == '+' ? answer[1..] : throw Diagnostics.Explain(answer[1..], program);
        }
        catch (ScriptEngineException error)
        {
            throw new InputException(
                $"{program.Folder}: Microsoft's Q# compiler stopped ({error.Message}). It has 4 GiB: the circuit is too large for "
                    + "that, or the Q# never ends.",
                error
            );
        }
        finally
        {
            Turn.Release();
        }
    }

    /// <summary>
    /// V8 cannot be relied on to stop inside WebAssembly. So the call runs on a thread of its own, which a cancelled caller leaves to finish
    /// alone. A host is kept only after a call that returned: one that trapped cannot be trusted again.
    /// </summary>
    private static string Serve(string request, long? seed, CancellationToken cancellation)
    {
        (WasmHost? serving, host) = (host, null);
        Task<string> call = Task.Factory.StartNew(
            () => (serving ??= new WasmHost()).Serve(request, seed),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            string answer = call.WaitAsync(cancellation).GetAwaiter().GetResult();
            host = serving;
            return answer;
        }
        catch
        {
            call.ContinueWith(_ => serving?.Dispose(), TaskScheduler.Default);
            throw;
        }
    }
}
