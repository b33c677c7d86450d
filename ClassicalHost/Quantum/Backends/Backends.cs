namespace QuantumRail.Quantum;

/// <summary>The list of the built-in backends.</summary>
public static class Backends
{
    private static readonly Entry[] All =
    [
        new("auto", Auto),
        new("statevector", options => new StateVectorBackend { Threads = options.Threads }),
        new("qdk", options => new QdkBackend { KernelOutput = options.KernelOutput }),
        new("subspace", options => new SubspaceBackend { Threads = options.Threads }),
        new("lightcone", options => new LightConeBackend { Threads = options.Threads }),
        new("mps", options => new MpsBackend { Bond = options.Bond, Threads = options.Threads }),
        new("process", options => new ProcessBackend(options)) { RunsCommand = true },
    ];

    /// <summary>Their names. The first is the default.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. All.Select(entry => entry.Name)];

    /// <summary>The names of those that need no outside program.</summary>
    internal static IEnumerable<string> Simulators => All.Where(entry => !entry.RunsCommand).Select(entry => entry.Name);

    /// <summary>
    /// A new backend of the given name, or the default one for null. If it is <see cref="IDisposable"/>, dispose of it after use.
    /// </summary>
    /// <exception cref="InputException">There is none of that name, or the options do not fit it.</exception>
    public static IBackend Create(string? name = null, BackendOptions? options = null)
    {
        Entry entry = All[name is null ? 0 : Spelling.Choose(name, Names, "`Backend`")];
        if (options?.Command is not null && !entry.RunsCommand)
        {
            throw new InputException("`Command`: this needs `Backend = process`");
        }

        return entry.Create(options ?? new BackendOptions());
    }

    /// <summary>A backend with noise, as <see cref="IBackend.Noisy"/> gives it.</summary>
    /// <exception cref="InputException">The backend of that name takes no noise, or not this model.</exception>
    public static IBackend CreateNoisy(NoiseModel noise, string? name = null, BackendOptions? options = null)
    {
        options ??= new BackendOptions();
        IBackend backend = Create(name, options);
        if (backend.Capabilities.TakesNoise)
        {
            return backend.Noisy(noise, options.Shots, options.Seed);
        }

        IEnumerable<string> others = Simulators.Where(other => Create(other).Capabilities.TakesNoise);
        throw new InputException($"`Noise`: the {name} backend takes none. These do: {string.Join(", ", others)}.");
    }

    /// <summary>Declares the options that a backend reads.</summary>
    internal static void DeclareReads(IBackend? backend, OptionUse use)
    {
        backend ??= Create();
        use.Stage($"the {backend.Name} backend", ["Backend", .. backend.Capabilities.Reads]);
        bool hasCommand = backend.Capabilities.Reads.Contains(nameof(BackendOptions.Command));
        use.RefuseIf(!hasCommand, "this needs `Command`", nameof(BackendOptions.CommandTimeout));
    }

    private static AutoBackend Auto(BackendOptions options)
    {
        var fullState = new StateVectorBackend { Threads = options.Threads };
        var subspace = new SubspaceBackend { Threads = options.Threads };
        var lightCone = new LightConeBackend { Threads = options.Threads };
        var mps = new MpsBackend { Bond = options.Bond, Threads = options.Threads };
        return new AutoBackend(fullState, subspace, lightCone, mps);
    }

    private sealed record Entry(string Name, Func<BackendOptions, IBackend> Create)
    {
        public bool RunsCommand { get; init; }
    }
}
