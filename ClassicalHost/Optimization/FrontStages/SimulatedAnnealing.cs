namespace QuantumRail.Optimization;

/// <summary>Simulated annealing. At each temperature its one walker takes as many steps as QSA has replicas.</summary>
internal sealed class SimulatedAnnealing : AnnealingStage
{
    protected override void Anneal(SearchRun run, Func<double, double> temperatureAt)
    {
        IWalker walker = run.Walk(run.Start(0));
        foreach ((double progress, int sweeps) in Levels(run))
        {
            double temperature = temperatureAt(progress);
            for (int step = 0; step < sweeps * run.Options.Replicas && !run.Done; step++)
            {
                walker.Propose(run.Random);
                run.Settle(walker, temperature * run.Random.NextExponential());
            }
        }
    }
}
