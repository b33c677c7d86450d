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

        using (Distribution outcomes = backend.Run(problem.Bind()))
        {
            CheckOutcomes(problem, outcomes);
        }

        if (backend is IExpectationBackend withExpectation)
        {
            CheckExpectation(withExpectation, problem);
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
            CheckList(problem.Name, state, outcomes);
        }
        else if (outcomes.CanSample)
        {
            CheckSampler(problem, state, outcomes);
        }

        double tolerance = Tolerance.OfMeanEnergy(state, outcomes.Shots);
        Tolerance.Check(state.MeanEnergy(), outcomes.Expectation(), tolerance, $"{problem.Name}: the mean energy of Run");
    }

    private static void CheckList(string name, TextbookState state, Distribution outcomes)
    {
        var found = outcomes.Top(state.Energies.Length).ToDictionary(outcome => outcome.Bits, outcome => outcome.Probability);
        foreach (int index in state.Indices)
        {
            string bits = state.Bits(index);
            double actual = found.GetValueOrDefault(bits);
            Tolerance.CheckProbability(state.Probability(index), actual, outcomes.Shots, $"{name}: {bits}");
        }
    }

    private static void CheckSampler(Problem problem, TextbookState state, Distribution outcomes)
    {
        foreach (int index in state.Indices)
        {
            string bits = state.Bits(index);
            Tolerance.CheckProbability(state.Probability(index), outcomes.Probability(bits), null, $"{problem.Name}: {bits}");
        }

        using var shots = Distribution.FromShots(problem.Bind(), outcomes.Sample(Samples, seed: 1));
        CheckList($"{problem.Name}, sampled", state, shots);
    }

    private static void CheckExpectation(IExpectationBackend backend, Problem problem)
    {
        double actual = backend.Expectation(problem.Bind());
        Tolerance.Check(problem.State().MeanEnergy(), actual, Tolerance.Exact, $"{problem.Name}: Expectation");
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
