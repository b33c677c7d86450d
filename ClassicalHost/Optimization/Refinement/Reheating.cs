namespace QuantumRail.Optimization;

/// <summary>
/// How refinement leaves a local optimum. Once the best answer has stood for a while, the temperature is raised and then falls
/// linearly to 0, again and again until there is a new best. Lengths are in rounds, and grow with the number of genes.
/// </summary>
internal sealed class Reheating(ISearchProblem problem, long seed)
{
    // These were tuned on the test cases of 12 to 24 trains. The result is flat near them.
    private const int GenesForColdRound = 2;
    private const int FewestColdRounds = 50;
    private const int MostColdRounds = 300;
    private const int CycleInColdRounds = 6;
    private const int CyclesOfPatience = 2;

    /// <summary>A round offers only the cheapest of many steps, so it takes more heat than annealing to get as far.</summary>
    private const double HotInAnnealingHots = 2;

    private readonly int coldRounds = ColdRounds(problem);
    private readonly Lazy<double> hot = new(() => HotInAnnealingHots * problem.Temperatures(new SeededRandom(seed)).Hot);

    /// <summary>The rounds without gain after which more are unlikely to pay.</summary>
    public static int Patience(ISearchProblem problem) => ColdRounds(problem) * (1 + CyclesOfPatience * CycleInColdRounds);

    public double Temperature(int roundsWithoutGain)
    {
        if (roundsWithoutGain < coldRounds)
        {
            return 0;
        }

        int cycle = CycleInColdRounds * coldRounds;
        int roundOfCycle = (roundsWithoutGain - coldRounds) % cycle;
        return hot.Value * (1 - (double)roundOfCycle / cycle);
    }

    private static int ColdRounds(ISearchProblem problem) =>
        Math.Clamp(problem.Sizes.Length / GenesForColdRound, FewestColdRounds, MostColdRounds);
}
