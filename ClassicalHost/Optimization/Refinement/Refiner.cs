using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>The built-in sources of a hybrid's candidates.</summary>
public enum Refiner
{
    /// <summary>Samples of a tuned Q# QAOA circuit.</summary>
    Qaoa,

    /// <summary>A control: random bit flips, which is the same warm start with no layers.</summary>
    Perturb,

    /// <summary>A control: the lowest states of the window's QUBO, by enumeration.</summary>
    Exhaustive,
}

/// <summary>The list of the built-in refiners.</summary>
internal static class Refiners
{
    /// <summary>The user's own refiner if there is one, and else a new one of the kind that the options name.</summary>
    public static IRefiner For(SearchOptions options, CancellationToken cancellation) =>
        options.Refinement.Custom ?? options.Refinement.Refiner switch
        {
            Refiner.Qaoa => new QaoaRefiner(options.Refinement, BackendOf(options), cancellation),
            Refiner.Perturb => new PerturbRefiner(options.Refinement),
            Refiner.Exhaustive => new ExhaustiveRefiner(options.Refinement),
        };

    /// <summary>Declares the options that the refiner reads. In windows of paths nothing is flipped.</summary>
    public static void DeclareReads(SearchOptions options, bool hasOnlyPaths, OptionUse use)
    {
        RefinementOptions own = options.Refinement;
        bool isWarm = own.Mixer is null ? !hasOnlyPaths : own.Mixer == Mixer.Warm;
        string[] ofCircuit = [nameof(own.Kernels), nameof(own.Mixer), nameof(own.Layers), nameof(own.TuningEvaluations)];
        (string[] reads, bool flips) = own.Refiner switch
        {
            Refiner.Qaoa => (ofCircuit, isWarm),
            Refiner.Perturb => ([], !hasOnlyPaths),
            Refiner.Exhaustive => ([], false),
        };
        use.Stage($"the {Names<Refiner>.Of(own.Refiner)} refiner", reads);
        use.ReadIf(flips, nameof(own.Flip));
        if (own.Refiner == Refiner.Qaoa)
        {
            Backends.DeclareReads(options.Backend, use);
        }
    }

    private static IBackend BackendOf(SearchOptions options) =>
        options.Backend ?? Backends.Create(options: new BackendOptions { Threads = options.Threads });
}
