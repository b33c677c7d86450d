using QuantumRail.Quantum;

namespace QuantumRail.Cli;

/// <summary>The flags that choose a simulator, and the seed and threads that it shares with the rest of a command.</summary>
internal static class BackendFlags
{
    private const long UsualSeed = 1;

    public static void AddTo(ToolCommand command)
    {
        string names = string.Join(", ", Backends.Names);
        command.AddFlag("--backend", "NAME", $"{names}. The simulator. [default: {Backends.Names[0]}]");
        command.AddFlag("--seed", "N", $"Fixes every random choice. [default: {UsualSeed}]");
        command.AddFlag("--threads", "N", "Threads to use. [default: one for each core]");
    }

    public static void AddNoiseTo(ToolCommand command) =>
        command.AddFlag(
            "--noise",
            "P|X,Y,Z",
            $"Pauli noise on the {NoisyNames()} backend: depolarising, or the chance of each error."
        );

    public static long Seed(Call call) => call["--seed"]?.Seed() ?? UsualSeed;

    public static int Threads(Call call) => Options(call).Threads;

    public static IBackend Backend(Call call) => Backends.Create(call["--backend"]?.Text, Options(call));

    /// <summary>The backend, with the noise that was asked for. Noise alone chooses the first backend that takes it.</summary>
    public static IBackend BackendWithNoise(Call call, int? shots, string? usualName)
    {
        if (call["--noise"] is not { } noise)
        {
            return Backends.Create(call["--backend"]?.Text ?? usualName, Options(call));
        }

        IBackend backend = call.Has("--backend") ? Backend(call) : NoisyBackends(Options(call)).First();
        if (backend is not INoisyBackend noisy)
        {
            throw new InputException($"--noise: only the {NoisyNames()} backend takes noise");
        }

        return noisy.WithNoise(Noise(noise), shots, Seed(call));
    }

    private static BackendOptions Options(Call call) =>
        call["--threads"] is { } threads ? new BackendOptions { Threads = threads.Integer() } : new BackendOptions();

    private static IEnumerable<INoisyBackend> NoisyBackends(BackendOptions options) =>
        Backends.Names.Select(name => Backends.Create(name, options)).OfType<INoisyBackend>();

    private static string NoisyNames() =>
        string.Join(" or ", NoisyBackends(new BackendOptions()).Select(backend => backend.Name));

    private static PauliNoise Noise(Word word) =>
        word.List(part => part.Number()) switch
        {
            [double probability] => PauliNoise.Depolarizing(probability),
            [double x, double y, double z] => new PauliNoise(x, y, z),
            _ => throw new InputException($"{word.Flag}: give one probability, or three for X, Y and Z"),
        };
}
