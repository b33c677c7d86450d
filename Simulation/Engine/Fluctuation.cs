namespace QuantumRail.Simulation;

/// <summary>
/// Random variation of running times. A draw depends on the seed, its number, the train's id and the section, and never
/// on the scheme, so schemes are compared on the same draws.
/// </summary>
public sealed record Fluctuation
{
    /// <summary>Each running time is multiplied by U(1 − rate, 1 + rate). From 0, the default, to 1.</summary>
    public double Rate
    {
        get;
        init => field = Require.Option(value, 0, 1);
    }

    /// <summary>How many draws are averaged, from 1 to 1,000,000. The default is 100.</summary>
    public int Draws
    {
        get;
        init => field = Require.Option(value, 1, 1_000_000);
    } = 100;

    /// <summary>Chooses the draws. The default is 1.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>The draws that differ: without variation there is only one.</summary>
    internal int DistinctDraws => Rate > 0 ? Draws : 1;

    /// <summary>The running time of every leg of the model in one draw.</summary>
    internal double[] RunningTimes(LineModel model, int draw)
    {
        var times = new double[model.Legs];
        long drawSeed = SeededRandom.Derive(Seed, draw);
        foreach ((int index, Train train) in model.Scenario.Trains.Index())
        {
            long trainSeed = train.Id.Aggregate(drawSeed, (seed, letter) => SeededRandom.Derive(seed, letter));
            for (int leg = 0; leg < train.Legs; leg++)
            {
                double uniform = new SeededRandom(SeededRandom.Derive(trainSeed, train.Section(leg))).NextDouble();
                times[model.FirstLeg[index] + leg] = train.Run[leg] * (1 + Rate * (2 * uniform - 1));
            }
        }

        return times;
    }
}
