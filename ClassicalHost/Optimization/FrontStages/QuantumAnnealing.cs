namespace QuantumRail.Optimization;

/// <summary>
/// Simulated quantum annealing by path-integral Monte Carlo (Martoňák, Santoro and Tosatti, 2004). A system in a transverse
/// field Γ behaves like a ring of classical replicas, in which neighbours gain −T·ln tanh(Γ/T) for each decision that they share.
/// As the field falls the replicas, at first independent, are drawn into one.
/// </summary>
internal sealed class QuantumAnnealing : AnnealingStage
{
    // Γ/T at the start and at the end. Lower values lock the replicas together before any has found a good answer.
    private const double FirstFieldRatio = 3;
    private const double LastFieldRatio = 0.5;

    public override string Name => "qsa";

    protected override void Anneal(SearchRun run, CoolingSchedule cooling)
    {
        List<IWalker> ring = [run.Walk(run.Start(0))];
        while (ring.Count < run.Options.Replicas && !run.IsSpent)
        {
            ring.Add(run.Walk(run.Start(0)));
        }

        (IWalker before, IWalker walker, IWalker after) = (ring[^1], ring[^1], ring[0]);
        foreach ((double progress, int sweeps) in Levels(run))
        {
            double temperature = cooling.TemperatureAt(progress);
            double coupling = -Math.Log(Math.Tanh(double.Lerp(FirstFieldRatio, LastFieldRatio, progress)));
            for (int step = 0; step < sweeps * ring.Count && !run.IsSpent; step++)
            {
                (before, walker, after) = (walker, after, ring[(step + 1) % ring.Count]);
                walker.Propose(run.Random);
                int gain = walker.AgreementGain(before) + walker.AgreementGain(after);
                run.TryAccept(walker, temperature * (run.Random.NextExponential() + coupling * gain));
            }
        }
    }
}
