using QuantumRail.Quantum;

namespace QuantumRail.Cli;

/// <summary>The flags that choose a simulator, and the seed and threads that it shares with the rest of a command.</summary>
internal static class BackendFlags
{
    private static readonly (string Name, Func<int, IBackend> Create)[] Backends =
    [
        ("statevector", threads => new StateVectorBackend { Threads = threads }),
        ("qdk", _ => new QdkBackend()),
        ("subspace", threads => new SubspaceBackend { Threads = threads }),
    ];

    public static void AddTo(ToolCommand command)
    {
        command.AddFlag(
            "--backend",
            "NAME",
            $"{string.Join(", ", Backends.Select(backend => backend.Name))}. The simulator. [default: statevector]"
        );
        command.AddFlag("--seed", "N", "Fixes every random choice. [default: 1]");
        command.AddFlag("--threads", "N", "Threads to use. [default: one for each core]");
    }

    public static long Seed(Call call) => call["--seed"]?.Seed() ?? 1;

    public static int Threads(Call call) =>
        Require.Range(call["--threads"]?.Integer() ?? Environment.ProcessorCount, 1, Workers.MostThreads, "--threads");

    public static IBackend Backend(Call call) =>
        Backends[
            call["--backend"] is { } name
                ? Spelling.Choose(name.Text, [.. Backends.Select(backend => backend.Name)], name.Flag)
                : 0
        ]
            .Create(Threads(call));
}
