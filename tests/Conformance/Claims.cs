namespace QuantumRail.Conformance;

/// <summary>Holds a backend, on one problem, to everything that its capabilities claim.</summary>
internal static class Claims
{
    /// <summary>How many samples are drawn from a state that lists no strings.</summary>
    private const int Samples = 10_000;

    /// <summary>Each kind of gradient, and the η that it is asked for with.</summary>
    public static IEnumerable<(Quantities Kind, double? Eta)> GradientsOf(IBackend backend)
    {
        (Quantities Kind, double? Eta)[] gradients = [(Quantities.Gradient, null), (Quantities.GibbsGradient, 0.7)];
        return gradients.Where(gradient => backend.Capabilities.Gives.HasFlag(gradient.Kind));
    }

    public static bool Declines(IBackend backend, Problem problem) => double.IsInfinity(backend.Work(problem.Bind(), default));

    public static void Check(IBackend backend, Problem problem)
    {
        if (Declines(backend, problem))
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

        if (backend.Mean(problem.Bind(), default) is { } mean)
        {
            Tolerance.Check(problem.State().MeanEnergy(), mean, toleranceOfMean, $"{problem.Name}: Mean");
        }

        if (backend.Capabilities.Gives.HasFlag(Quantities.State))
        {
            double overlap = problem.State().Overlap(new Evaluator(backend).State(problem.Bind()));
            Tolerance.Check(1, overlap, Tolerance.Exact, $"{problem.Name}: the overlap of State with the right one");
        }

        foreach ((Quantities kind, double? eta) in GradientsOf(backend))
        {
            CheckGradient(backend, problem, kind, eta);
        }
    }

    /// <summary>Observables that follow from a list of the strings are the library's work, and need no check.</summary>
    public static void CheckObservables(IBackend backend, Problem problem)
    {
        if (Declines(backend, problem) || !backend.Capabilities.Gives.HasFlag(Quantities.Observables))
        {
            return;
        }

        using Distribution outcomes = backend.Run(problem.Bind());
        if (outcomes.ListsStrings)
        {
            return;
        }

        TextbookState state = problem.State();
        Observables found = new Evaluator(backend).Observables(problem.Bind());
        double tolerance = Tolerance.Exact + 2 * Tolerance.OfTruncation(outcomes);
        foreach ((int variable, double chance) in found.Marginals.Index())
        {
            Tolerance.Check((1 - state.MeanOfZ(variable)) / 2, chance, tolerance, $"{problem.Name}: marginal {variable}");
        }

        foreach ((int i, int j, double value) in found.Correlations)
        {
            Tolerance.Check(state.MeanOfZ(i, j), value, tolerance, $"{problem.Name}: correlation {i}, {j}");
        }
    }

    public static void CheckRefusal(IBackend backend, Problem problem)
    {
        Exception? thrown = Record.Exception(() => backend.Run(problem.Bind()).Dispose());
        Assert.True(
            thrown is InputException,
            $"{problem.Name}: the work is infinite, so Run should throw InputException. "
                + $"It threw {thrown?.ToString() ?? "nothing"}."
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

    private static void CheckGradient(IBackend backend, Problem problem, Quantities kind, double? eta)
    {
        // The contract lets a backend offer no gradient for a circuit.
        if (backend.Gradient(problem.Bind(), eta, default) is not (double value, double[] gradient))
        {
            return;
        }

        Tolerance.Check(problem.State().Objective(eta), value, Tolerance.Exact, $"{problem.Name}: the value of {kind}");
        double[] expected = problem.Gradient(eta);
        Assert.True(
            gradient.Length == expected.Length,
            $"{problem.Name}: the gradient has {gradient.Length} entries, and should have {expected.Length}."
        );
        for (int index = 0; index < expected.Length; index++)
        {
            Tolerance.Check(expected[index], gradient[index], Tolerance.Gradient, $"{problem.Name}: {kind}[{index}]");
        }
    }
}
