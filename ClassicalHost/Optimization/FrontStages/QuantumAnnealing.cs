namespace QuantumRail.Optimization;

/// <summary>
/// Simulated quantum annealing by path-integral Monte Carlo (Martoňák, Santoro and Tosatti, 2004). A system in a transverse
/// field Γ behaves like a ring of classical replicas, in which neighbours gain −T·ln tanh(Γ/T) for each decision that they share.
/// T is the temperature of one replica, which that paper writes as PT. As the field falls, the replicas are drawn together.
/// </summary>
/// <param name="field">If null, the field that suits the problem's decisions.</param>
internal sealed class QuantumAnnealing(TransverseField? field = null) : AnnealingStage
{
    public override string Name => "qsa";

    protected override void Anneal(SearchRun run, CoolingSchedule cooling)
    {
        IWalker[] ring = StartRing(run);
        TransverseField falling = field ?? ring[0].Field.ForRunOf(run.ExpectedEvaluations / run.Sizes.Count);
        foreach ((double progress, int sweeps) in Levels(run))
        {
            double temperature = cooling.TemperatureAt(progress);
            double coupling = falling.CouplingAt(progress);
            for (int sweep = 0; sweep < sweeps; sweep++)
            {
                Sweep(run, ring, temperature, coupling);
            }
        }
    }

    /// <summary>As many replicas as the options ask for and the budget allows, and at least one.</summary>
    private static IWalker[] StartRing(SearchRun run)
    {
        List<IWalker> ring = [run.Walk(run.Start(0))];
        while (ring.Count < run.Options.Replicas && !run.IsSpent)
        {
            ring.Add(run.Walk(run.Start(0)));
        }

        return [.. ring];
    }

    /// <summary>One Metropolis step of each replica, on its cost over T less the coupling times the decisions shared.</summary>
    private static void Sweep(SearchRun run, IWalker[] ring, double temperature, double coupling)
    {
        for (int index = 0; index < ring.Length && !run.IsSpent; index++)
        {
            IWalker replica = ring[index];
            IWalker previous = index > 0 ? ring[index - 1] : ring[^1];
            IWalker next = index + 1 < ring.Length ? ring[index + 1] : ring[0];
            replica.Propose(run.Random);
            int gain = replica.AgreementGain(previous) + replica.AgreementGain(next);
            run.TryAccept(replica, temperature * (run.Random.NextExponential() + coupling * gain));
        }
    }
}
