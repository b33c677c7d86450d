namespace QuantumRail.Quantum;

/// <summary>The settings of a backend that is chosen by name. Each backend reads those that concern it.</summary>
public sealed record BackendOptions
{
    /// <summary>How many threads one run may use. The default is one for each core.</summary>
    public int Threads
    {
        get;
        init => field = Require.Option(value, 1, Workers.MostThreads);
    } = Environment.ProcessorCount;
}

/// <summary>The list of the built-in backends.</summary>
public static class Backends
{
    private static readonly Func<BackendOptions, IBackend>[] All =
    [
        options => new StateVectorBackend { Threads = options.Threads },
        _ => new QdkBackend(),
        options => new SubspaceBackend { Threads = options.Threads },
        options => new LightConeBackend { Threads = options.Threads },
    ];

    /// <summary>Their names. The first is the default.</summary>
    public static IReadOnlyList<string> Names { get; } = [.. All.Select(create => create(new BackendOptions()).Name)];

    /// <summary>A new backend of the given name, or the default one for null.</summary>
    /// <exception cref="InputException">There is none of that name.</exception>
    public static IBackend Create(string? name = null, BackendOptions? options = null)
    {
        int index = name is null ? 0 : Spelling.Choose(name, Names, "`Backend`");
        return All[index](options ?? new BackendOptions());
    }
}
