using QuantumRail.Quantum;

namespace QuantumRail.Cli;

/// <summary>The flags that choose a simulator, and the seed and threads that it shares with the rest of a command.</summary>
internal static class BackendFlags
{
    private static readonly BackendOptions Usual = new();

    private static readonly Flag<BackendOptions>[] Settings =
    [
        new("--bond", "N", $"mps: the most Schmidt values kept at any cut. Time grows as its cube. [default: {Usual.Bond}]",
            (options, word) => options with { Bond = word.Integer() }),
        new("--command", "\"PROGRAM ARGS\"", "process: the outside simulator or device. It is started once, with no shell.",
            (options, word) => options with { Command = word.Text }),
        new("--command-timeout", "S",
            $"process: the seconds that a circuit may take. [default: {Usual.CommandTimeout.TotalSeconds}]",
            (options, word) => options with { CommandTimeout = word.Seconds() }),
        new("--seed", "N", $"Fixes every random choice. [default: {Usual.Seed}]",
            (options, word) => options with { Seed = word.Seed() }),
        new("--threads", "N", "Threads to use. [default: one for each core]",
            (options, word) => options with { Threads = word.Integer() }),
    ];

    public static void AddTo(ToolCommand command)
    {
        string names = string.Join(", ", Backends.Names);
        command.AddFlag("--backend", "NAME", $"{names}. The simulator. [default: {Backends.Names[0]}]");
        command.AddFlags(Settings);
    }

    public static long Seed(Call call) => Options(call).Seed;

    public static int Threads(Call call) => Options(call).Threads;

    /// <summary>The backend that was asked for. It lasts until the command ends.</summary>
    /// <param name="call">The command.</param>
    /// <param name="shots">For a backend that samples, or null for its usual number.</param>
    /// <param name="noise">The errors to simulate, or null for none.</param>
    public static IBackend Backend(Call call, int? shots = null, NoiseModel? noise = null)
    {
        string? name = call["--backend"]?.Text;
        BackendOptions options = Options(call) with { Shots = shots ?? Usual.Shots, KernelOutput = call.Terminal.Note };

        IBackend backend = noise is null ? Backends.Create(name, options) : Backends.CreateNoisy(noise, name, options);
        call.Resources.Add(backend);

        return backend;
    }

    private static BackendOptions Options(Call call) => call.Apply(Settings, Usual);
}
