namespace QuantumRail.Conformance;

/// <summary>Holds a backend to the contract of <see cref="IBackend.Noisy"/>.</summary>
internal static class NoiseClaims
{
    private const long Seed = 1;

    /// <summary>Enough to tell bit flips from phase flips at a rate of 0.1.</summary>
    private const int ShotsForRates = 10_000;

    /// <summary>Enough that two independent runs of a four-bit circuit all but never give the same counts.</summary>
    private const int ShotsForSeeding = 200;

    /// <summary>
    /// Each error shrinks the components of the Bloch vector that it anticommutes with. In <see cref="Problems.OneQubit"/> the
    /// vector lies along x, y and z after the three gates, and along z at the measurement.
    /// </summary>
    public static void CheckRates(IBackend backend, PauliNoise noise)
    {
        Problem problem = Problems.OneQubit();
        IBackend noisy = backend.Noisy(NoiseModel.Uniform(noise), ShotsForRates, Seed);
        if (Claims.Declines(noisy, problem))
        {
            Claims.CheckRefusal(noisy, problem);
            return;
        }

        double alongX = 1 - 2 * (noise.Y + noise.Z);
        double alongY = 1 - 2 * (noise.X + noise.Z);
        double alongZ = 1 - 2 * (noise.X + noise.Y);
        double meanOfZ = alongX * alongY * alongZ * alongZ;

        using Distribution outcomes = noisy.Run(problem.Bind());
        Assert.True(outcomes.Shots == ShotsForRates, $"A noisy run should have the {ShotsForRates} shots that were asked for.");
        Tolerance.CheckProbability((1 + meanOfZ) / 2, outcomes.Probability("0"), ShotsForRates, $"{problem.Name}, {noise}: 0");
    }

    public static void CheckSeeding(IBackend backend)
    {
        Problem problem = Problems.Small(seed: 1);
        var noise = NoiseModel.Uniform(PauliNoise.Depolarizing(0.01));
        IBackend Seeded(long seed) => backend.Noisy(noise, ShotsForSeeding, seed);

        IBackend noisy = Seeded(Seed);
        if (Claims.Declines(noisy, problem))
        {
            Claims.CheckRefusal(noisy, problem);
            return;
        }

        Outcome[] first = Frequencies(noisy, problem);
        Assert.True(first.SequenceEqual(Frequencies(Seeded(Seed), problem)), "One seed should give the same noisy shots.");
        Assert.False(first.SequenceEqual(Frequencies(noisy, problem)), "Each noisy run should draw new shots.");
        Assert.False(first.SequenceEqual(Frequencies(Seeded(Seed + 1), problem)), "Another seed should give other noisy shots.");
    }

    private static Outcome[] Frequencies(IBackend noisy, Problem problem)
    {
        using Distribution outcomes = noisy.Run(problem.Bind());
        return [.. outcomes.Top(ShotsForSeeding).OrderBy(outcome => outcome.Bits, StringComparer.Ordinal)];
    }
}
