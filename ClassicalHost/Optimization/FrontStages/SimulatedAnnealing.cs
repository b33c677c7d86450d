namespace QuantumRail.Optimization;

/// <summary>Simulated annealing. At each temperature its one walker takes as many steps as QSA has replicas.</summary>
internal sealed class SimulatedAnnealing : AnnealingStage
{
    public override string Name => "sa";

    protected override void Anneal(SearchRun run, CoolingSchedule cooling)
    {
        IWalker walker = run.Walk(run.Start(0));
        foreach ((double progress, int sweeps) in Levels(run))
        {
            double temperature = cooling.TemperatureAt(progress);
            for (int step = 0; step < sweeps * run.Options.Replicas && !run.IsSpent; step++)
            {
                walker.Propose(run.Random);
                run.TryAccept(walker, temperature * run.Random.NextExponential());
            }
        }
    }
}
