namespace QuantumRail.Conformance;

/// <summary>Holds a backend, on one problem, to everything that its interfaces claim.</summary>
internal static class Claims
{
    /// <summary>How many samples are drawn from a state that lists no strings.</summary>
    private const int Samples = 10_000;

    public static bool Declines(IBackend backend, Ansatz ansatz) => backend is ILimitedBackend limited && !limited.CanRun(ansatz);

    public static void Check(IBackend backend, Problem problem)
    {
        if (Declines(backend, problem.Ansatz))
        {
            CheckRefusal(backend, problem);
            return;
        }

        double toleranceOfMean = Tolerance.Exact;
        using (Distribution outcomes = backend.Run(problem.Bind()))
        {
            CheckOutcomes(problem, outcomes);
            if (outcomes.Truncation is not null)
            {
                toleranceOfMean = Tolerance.OfMeanEnergy(problem.State(), outcomes);
            }
        }

        if (backend is IExpectationBackend withExpectation)
        {
            CheckExpectation(withExpectation, problem, toleranceOfMean);
        }

        if (backend is IGradientBackend withGradient)
        {
            CheckGradient(withGradient, problem);
        }
    }

    public static void CheckRefusal(IBackend backend, Problem problem)
    {
        Exception? thrown = Record.Exception(() => backend.Run(problem.Bind()).Dispose());
        Assert.True(
            thrown is InputException,
            $"{problem.Name}: CanRun is false, so Run should throw InputException. It threw {thrown?.ToString() ?? "nothing"}."
        );
    }

    public static void CheckOutcomes(Problem problem, Distribution outcomes)
    {
        TextbookState state = problem.State();
        if (outcomes.ListsStrings)
        {
            CheckList(problem, state, outcomes);
        }
        else if (outcomes.CanSample)
        {
            CheckSampler(problem, state, outcomes);
        }

        double tolerance = Tolerance.OfMeanEnergy(state, outcomes);
        Tolerance.Check(state.MeanEnergy(), outcomes.Expectation(), tolerance, $"{problem.Name}: the mean energy of Run");
    }

    private static void CheckList(Problem problem, TextbookState state, Distribution outcomes)
    {
        var found = outcomes.Top(state.Energies.Length).ToDictionary(outcome => outcome.Bits, outcome => outcome.Probability);
        foreach (int index in state.Indices)
        {
            string bits = state.Bits(index);
            double actual = found.GetValueOrDefault(bits);
            Tolerance.CheckProbability(state.Probability(index), actual, outcomes.Shots, $"{problem.Name}: {bits}");
        }
    }

    /// <summary>The probabilities must be those of the textbook, and the samples must follow the probabilities.</summary>
    private static void CheckSampler(Problem problem, TextbookState state, Distribution outcomes)
    {
        var counts = outcomes.Sample(Samples, seed: 1).CountBy(bits => bits).ToDictionary();
        double ofTruncation = Tolerance.OfTruncation(outcomes);
        foreach (int index in state.Indices)
        {
            string bits = state.Bits(index);
            double claimed = outcomes.Probability(bits);
            double frequency = (double)counts.GetValueOrDefault(bits) / Samples;
            Tolerance.CheckProbability(state.Probability(index), claimed, null, $"{problem.Name}: {bits}", ofTruncation);
            Tolerance.CheckProbability(claimed, frequency, Samples, $"{problem.Name}, sampled: {bits}");
        }
    }

    private static void CheckExpectation(IExpectationBackend backend, Problem problem, double tolerance)
    {
        double actual = backend.Expectation(problem.Bind());
        Tolerance.Check(problem.State().MeanEnergy(), actual, tolerance, $"{problem.Name}: Expectation");
    }

    private static void CheckGradient(IGradientBackend backend, Problem problem)
    {
        // The contract lets a backend offer no gradient for a circuit.
        if (backend.Differentiate(problem.Bind()) is not (double mean, double[] gradient))
        {
            return;
        }

        Tolerance.Check(problem.State().MeanEnergy(), mean, Tolerance.Exact, $"{problem.Name}: the mean energy of Differentiate");
        double[] expected = problem.Gradient();
        Assert.True(
            gradient.Length == expected.Length,
            $"{problem.Name}: the gradient has {gradient.Length} entries, and should have {expected.Length}."
        );
        for (int index = 0; index < expected.Length; index++)
        {
            Tolerance.Check(expected[index], gradient[index], Tolerance.Gradient, $"{problem.Name}: gradient[{index}]");
        }
    }
}
