namespace QuantumRail.Optimization;

/// <summary>Fits annealing's temperatures to a QUBO, from the sizes of the uphill steps out of a local minimum.</summary>
internal static class QuboTemperatures
{
    // The greedy steps that lead down to a local minimum, and those that are then sampled.
    private const int QuenchStepsForGene = 20;
    private const int MostQuenchSteps = 200_000;
    private const int SampledSteps = 1000;

    // At the start the median rise is accepted with probability e^−4, and at the end a small one with e^−10.
    private const double HotShareOfMedianRise = 0.25;
    private const double ColdShareOfSmallRise = 0.1;

    /// <summary>One rise in this many is below the one that counts as small.</summary>
    private const int SmallRiseRarity = 20;

    public static (double Hot, double Cold) Measure(QuboProblem problem, SeededRandom random)
    {
        var walker = new QuboWalker(problem, Array.ConvertAll(problem.Sizes, random.Next));
        Quench(walker, Math.Min(QuenchStepsForGene * problem.Sizes.Length, MostQuenchSteps), random);
        List<double> rises = SampleRises(walker, random);
        if (rises.Count == 0)
        {
            // The landscape is flat, so any temperature serves.
            return (1, 1);
        }

        rises.Sort();
        double medianRise = rises[rises.Count / 2];
        double smallRise = rises[rises.Count / SmallRiseRarity];
        return (HotShareOfMedianRise * medianRise, ColdShareOfSmallRise * smallRise);
    }

    private static void Quench(QuboWalker walker, int steps, SeededRandom random)
    {
        for (int step = 0; step < steps; step++)
        {
            walker.Propose(random);
            walker.TryAccept(threshold: 0);
        }
    }

    private static List<double> SampleRises(QuboWalker walker, SeededRandom random)
    {
        var rises = new List<double>();
        for (int step = 0; step < SampledSteps; step++)
        {
            walker.Propose(random);
            if (Elite.IsBetter(walker.Cost, walker.Cost + walker.ProposedChange))
            {
                rises.Add(walker.ProposedChange);
            }

            walker.TryAccept(threshold: 0);
        }

        return rises;
    }
}
