namespace QuantumRail.Quantum;

/// <summary>What measuring a QAOA circuit would give, were it stopped after its first layers.</summary>
/// <param name="Layers">How many layers have run.</param>
/// <param name="Chances">For each variable, the probability that it is 1.</param>
/// <param name="OptimumChance">The probability of the optimum, or null if that is not known.</param>
/// <param name="Shots">The shots that these are frequencies of, or null if they are probabilities.</param>
internal sealed record Superposition(int Layers, double[] Chances, double? OptimumChance, int? Shots)
{
    /// <summary>Each step takes one run of the circuit, so a deeper one is stopped at this many even steps.</summary>
    private const int MostSteps = 40;

    /// <summary>These stand in for a state that lists no strings, and fix each chance to about 0.01.</summary>
    private const int Samples = 2000;

    /// <summary>In a diagram, more lines would be one blur.</summary>
    private const int MostPaths = 300;

    /// <summary>From before the first layer to after the last, on the backend of the result, and with its shots.</summary>
    /// <exception cref="InputException">There are too many paths to draw, or the backend gives no probabilities.</exception>
    public static List<Superposition> ByLayer(QaoaResult result, CancellationToken cancellation)
    {
        Qubo qubo = result.Circuit.Qubo;
        if (qubo.Variables > MostPaths)
        {
            string paths = Spelling.Count(qubo.Variables, "path");
            throw new InputException($"there are {paths}, and a diagram has room for {MostPaths}");
        }

        var evaluator = new Evaluator(result.Options.Backend);
        var shots = new ShotTaker(result.Options.Shots, result.Options.Seed, Samples);
        var range = new ValidRange(qubo, cancellation);
        var states = new List<Superposition>();
        foreach (int layers in Stops(result.Circuit))
        {
            using Distribution seen = shots.Take(evaluator.Run(FirstLayers(result, layers), Need.Samples, cancellation).Outcomes);
            double[] chances = seen.Chances([.. Enumerable.Range(0, qubo.Variables).Select(j => (j, j))], cancellation);
            states.Add(new Superposition(layers, chances, range.Rate(seen).OptimumProbability, seen.Shots));
        }

        return states;
    }

    /// <summary>Only of QAOA is it known which parameters the first layers take.</summary>
    private static IEnumerable<int> Stops(Circuit circuit) =>
        circuit.Ansatz.IsQaoa
            ? Enumerable.Range(0, MostSteps + 1).Select(step => step * circuit.Layers / MostSteps).Distinct()
            : [circuit.Layers];

    /// <summary>Each depth has to be compiled, so where it does no harm the later layers stay, with angles of zero.</summary>
    private static Circuit FirstLayers(QaoaResult result, int layers)
    {
        Circuit whole = result.Circuit;
        if (layers == whole.Layers)
        {
            return whole;
        }

        var zeros = new double[ZeroAnglesDoNothing(result) ? whole.Layers - layers : 0];
        return whole.Ansatz.Bind([.. whole.Gamma[..layers], .. zeros], [.. whole.Beta[..layers], .. zeros]);
    }

    /// <summary>A user's kernels may do anything at zero angles, and a noisy or truncated gate errs at any angle.</summary>
    private static bool ZeroAnglesDoNothing(QaoaResult result)
    {
        bool isNoiseless = result.IsExact || result.Options.Backend!.Capabilities is { SuitsSweeps: true, Bond: null };
        return isNoiseless && result.Circuit.Ansatz.Options.Kernels.IsBuiltIn;
    }
}
