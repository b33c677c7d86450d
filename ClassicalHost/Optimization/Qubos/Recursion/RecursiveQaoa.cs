using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// The front stage that runs the <see cref="Recursion"/> on the correlations of QAOA, and again without a circuit as its control.
/// </summary>
internal sealed class RecursiveQaoa : IFrontStage
{
    /// <summary>
    /// QAOA has its angles tuned, so the control gets the best of a few runs: from the purely greedy limit to one that all but
    /// rules out a value which meets the largest coupling.
    /// </summary>
    private static readonly double[] ControlSharpnesses = [0.01, 1, 3];

    public string Name => "rqaoa";

    public bool IsRandom => false;

    public void DeclareReads(SearchOptions options, OptionUse use)
    {
        RefinementOptions own = options.Refinement;
        string[] reads = [nameof(options.Backend), nameof(own.Layers), nameof(own.Mixer), nameof(own.Kernels)];
        bool isLightCone = options.Backend?.Name == "lightcone";
        use.Stage("recursive QAOA", reads);
        use.RefuseIf(!isLightCone, "rqaoa takes its exact correlations from the lightcone backend", nameof(options.Backend));
        use.RefuseIf(own.Layers != 1, "rqaoa uses one layer", nameof(own.Layers));
        use.Refuse("rqaoa has no refinement", OptionUse.AllOf<RefinementOptions>().Except(reads));
        use.Refuse("rqaoa has no front stage", OptionUse.AllOf<FrontStageOptions>());
    }

    public void Search(SearchRun run)
    {
        if (run.Recursion is not null)
        {
            return;
        }

        QuboProblem problem = run.Problem.AsQubo ?? throw Algorithms.NotASearch();
        Qubo qubo = problem.WithAllGroups();
        CircuitOptions circuits = ChooseCircuits(qubo, run.Search);
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(run.Cancellation);
        if (run.Search.TimeLimit is { } limit)
        {
            StopAfter(limit, stop);
        }

        var guide = new CircuitGuide(circuits, run.Search.Threads, stop.Token);
        (bool[] bits, RecursionSummary summary) = RunOnCircuits(qubo, guide, run.News, stop.Token);
        run.Evaluate(problem.Genes(bits));
        run.Recursion = summary with { GreedyEnergy = ControlEnergy(qubo), Mixer = circuits.Mixer };
    }

    /// <summary>A timer cannot stand still during the compiler's setup, so that is done before it starts.</summary>
    private static void StopAfter(TimeSpan limit, CancellationTokenSource stop)
    {
        try
        {
            CompilerSetup.Finish(stop.Token);
            stop.CancelAfter(limit);
        }
        catch (OperationCanceledException)
        {
            // The recursion will see the same token, and finish greedily.
        }
    }

    /// <summary>The Grover mixer is the default on groups, since it treats all of a group's values alike.</summary>
    private static CircuitOptions ChooseCircuits(Qubo qubo, SearchOptions options)
    {
        if (options.FrontStage.Custom is not null || options.Refinement.Custom is not null)
        {
            throw new InputException("`Algorithm = rqaoa` has no front stage and no refiner, so it cannot use your own");
        }

        Mixer mixer = options.Refinement.Mixer ?? (qubo.OneHot.IsEmpty ? Mixer.X : Mixer.XyGrover);
        if (mixer == Mixer.Warm)
        {
            throw new InputException("`Mixer = warm` starts from a local search, and rqaoa uses none. Choose x or an XY mixer.");
        }

        if (!mixer.KeepsGroups() && !qubo.OneHot.IsEmpty)
        {
            throw new InputException("`Mixer = x` would not keep the QUBO's groups one-hot, as rqaoa must. Choose an XY mixer.");
        }

        // An ansatz refuses a mixer that does not suit the QUBO or the kernels.
        var circuits = new CircuitOptions { Mixer = mixer, Kernels = options.Refinement.Kernels, Schedule = Schedule.Naive };
        return new Ansatz(qubo, circuits).Options;
    }

    /// <summary>If it is stopped, the greedy rule finishes the string.</summary>
    private static (bool[] Bits, RecursionSummary Summary) RunOnCircuits(
        Qubo qubo,
        CircuitGuide guide,
        IProgress<SearchProgress>? progress,
        CancellationToken stop
    )
    {
        IDigitChances Ask(ReducedQubo problem)
        {
            int left = problem.RemainingVariables;
            progress?.Report(new SearchProgress(SearchStage.Recursion, double.PositiveInfinity) { RemainingVariables = left });
            return guide.Chances(problem);
        }

        var recursion = new Recursion(qubo);
        RecursionSummary Summarize() =>
            new()
            {
                Steps = recursion.Steps,
                Circuits = guide.Circuits,
                EnumeratedVariables = recursion.EnumeratedVariables,
                GreedyVariables = recursion.RemainingVariables,
            };

        try
        {
            bool[] bits = recursion.Run(Ask);
            return (bits, Summarize());
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            RecursionSummary soFar = Summarize();
            return (RunGreedily(recursion, ControlSharpnesses[0]), soFar);
        }
    }

    private static double ControlEnergy(Qubo qubo) =>
        ControlSharpnesses.Min(sharpness => qubo.Energy(RunGreedily(new Recursion(qubo), sharpness)));

    private static bool[] RunGreedily(Recursion recursion, double sharpness) =>
        recursion.Run(problem => new MeanFieldChances(problem.Graph, sharpness));
}
