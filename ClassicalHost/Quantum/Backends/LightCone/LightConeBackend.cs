namespace QuantumRail.Quantum;

/// <summary>
/// Exact mean energies without a state, so it gives no strings. One layer has a closed form at any size and degree. With more,
/// each term is simulated on its light cone, the few variables that can bear on it. It may be shared between threads.
/// </summary>
public sealed partial class LightConeBackend : IBackend
{
    /// <summary>A product here is not vectorised as the full state's updates are, and takes as long as this many.</summary>
    private const int UpdatesForProduct = 4;

    private readonly AmplitudePool pool = new();

    /// <inheritdoc/>
    public string Name => "lightcone";

    Capabilities IBackend.Capabilities { get; } =
        new() { Gives = Quantities.Gradient | Quantities.Observables, SuitsSweeps = true };

    /// <summary>How many threads one run may use. The result does not depend on it. The default is one for each core.</summary>
    public int Threads
    {
        get;
        init => field = Require.Option(value, 1, Workers.MostThreads);
    } = Environment.ProcessorCount;

    /// <summary>The mean energy, as a distribution that knows no strings.</summary>
    /// <inheritdoc/>
    public Distribution Run(Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        (Survey survey, DigitCircuit fused) = Lower(circuit, cancellation);
        double mean = fused.Stages.Count <= 1
            ? OneLayer(survey, fused).Expectation(Threads, cancellation)
            : Cones(survey, fused, cancellation).Evaluate(angles: 0, pool, Threads, cancellation).Mean;
        return Distribution.FromExpectation(circuit, circuit.Qubo.Offset + mean, (pairs, stop) => Chances(pairs, fused, stop));
    }

    /// <summary>
    /// The gradient by the adjoint method on each cone. Null for one layer of QAOA, where central differences of the closed form
    /// cost less.
    /// </summary>
    (double Value, double[] Gradient)? IBackend.Gradient(Circuit circuit, double? eta, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        RefuseEarly(circuit);
        bool isOneLayerOfQaoa = circuit.Ansatz.IsQaoa && circuit.Layers <= 1;
        if (eta is not null || isOneLayerOfQaoa || circuit.CompileWithSlopes(cancellation) is not { } gates)
        {
            return null;
        }

        // One stage whose cones are too wide still has its closed form.
        DigitCircuit fused = DigitLowering.Lower(circuit.Ansatz, gates);
        ConeSum? cones = TryCones(Survey.Of(circuit.Ansatz, fused.Digits), fused, cancellation);
        if (cones is null || !pool.CanHold(2 * cones.WidestStrings))
        {
            return null;
        }

        (double mean, double[] gradient) = cones.Evaluate(gates.BlankGradient(circuit).Length, pool, Threads, cancellation);
        return (circuit.Qubo.Offset + mean, gates.ByParameters(gradient));
    }

    double IBackend.Work(Circuit circuit, CancellationToken cancellation)
    {
        if (circuit.Ansatz.IsBuiltInQaoa)
        {
            return UpdatesForProduct * Cost(Survey.Of(circuit.Ansatz), circuit.Layers);
        }

        (Survey survey, DigitCircuit fused) = Lower(circuit, cancellation);
        double closedForm = fused.Stages.Count <= 1 ? Cost(survey, layers: 1) : double.PositiveInfinity;
        if (circuit.Ansatz.IsQaoa && double.IsFinite(closedForm))
        {
            return UpdatesForProduct * closedForm;
        }

        // Many parameters are tuned on the cones' gradient, or failing that on two closed forms for each.
        double byDifferences = (1 + 2 * circuit.Parameters.Length) * closedForm;
        return UpdatesForProduct * (TryCones(survey, fused, cancellation)?.Products ?? byDifferences);
    }

    /// <summary>
    /// An upper estimate of the complex products in one expectation of QAOA, or infinity if it would be refused. On this scale a
    /// state of n qubits costs 2n·2^n for each layer.
    /// </summary>
    internal double Cost(Survey survey, int layers)
    {
        if (!survey.GroupsFit)
        {
            return double.PositiveInfinity;
        }

        if (layers <= 1)
        {
            return pool.CanHold(survey.OneLayerAmplitudes) ? OneLayerCost.Products(survey.Graph) : double.PositiveInfinity;
        }

        ConePlan plan = survey.Plan(layers);
        return plan.Fits && pool.CanHold(plan.Widest.Strings) ? plan.Products : double.PositiveInfinity;
    }

    /// <summary>The chances of the digits' values after one layer. The digits are those of <see cref="Partition"/>.</summary>
    internal OneLayerState OneLayer(Circuit circuit, CancellationToken cancellation)
    {
        int[][] expected = DigitLowering.Digits(circuit.Qubo, circuit.Ansatz.UsesGroups, circuit.Qubo.Variables);
        (Survey survey, DigitCircuit fused) = Lower(circuit, cancellation);
        if (fused.Stages.Count > 1 || fused.Digits.Length != expected.Length)
        {
            throw new InputException(
                $"{circuit.Ansatz.Program.Folder}: a layer of this Q# is more than diagonal gates and then a mixer, "
                    + "so its correlations have no closed form"
            );
        }

        return OneLayer(survey, fused);
    }

    private OneLayerState OneLayer(Survey survey, DigitCircuit fused)
    {
        pool.Require(survey.OneLayerAmplitudes, "the tables of the couplings", Name, "Try a smaller problem.");
        return new OneLayerState(survey.Graph, fused, Threads);
    }

    private (Survey, DigitCircuit) Lower(Circuit circuit, CancellationToken cancellation)
    {
        RefuseEarly(circuit);
        DigitCircuit fused = DigitLowering.Lower(circuit.Ansatz, circuit.Compile(cancellation));
        return (Survey.Of(circuit.Ansatz, fused.Digits), fused);
    }

    private ConeSum Cones(Survey survey, DigitCircuit fused, CancellationToken cancellation)
    {
        ConeSum cones = survey.Cones(fused, cancellation);
        pool.Require(cones.WidestStrings, "the states of the widest light cone", Name, "Try fewer layers.");
        return cones;
    }

    private ConeSum? TryCones(Survey survey, DigitCircuit fused, CancellationToken cancellation)
    {
        try
        {
            return Cones(survey, fused, cancellation);
        }
        catch (InputException)
        {
            return null;
        }
    }

    /// <summary>The chance of a pair is the mean of its term, so the pairs are taken for a QUBO of their own.</summary>
    private double[] Chances(IReadOnlyList<(int I, int J)> pairs, DigitCircuit fused, CancellationToken cancellation)
    {
        int variables = pairs.Max(pair => Math.Max(pair.I, pair.J)) + 1;
        var ofPairs = new Qubo(variables, pairs.Select(pair => new Term(pair.I, pair.J, 1)));
        var survey = new Survey(new DigitGraph(ofPairs, fused.Digits));
        IEnumerable<Term> means = fused.Stages.Count <= 1
            ? OneLayer(survey, fused).MeansOfTerms(cancellation)
            : Cones(survey, fused, cancellation).MeansOfTerms(pool, Threads, cancellation);

        // Two members of a group have no term, since they are never 1 together.
        static (int, int) Sorted(int i, int j) => (Math.Min(i, j), Math.Max(i, j));
        var chances = means.ToDictionary(term => Sorted(term.I, term.J), term => term.Weight);
        return [.. pairs.Select(pair => chances.GetValueOrDefault(Sorted(pair.I, pair.J)))];
    }

    /// <summary>The cones of the built-in QAOA follow from the QUBO, so it is refused before it is compiled.</summary>
    private void RefuseEarly(Circuit circuit)
    {
        if (!circuit.Ansatz.IsBuiltInQaoa)
        {
            return;
        }

        var survey = Survey.Of(circuit.Ansatz);
        if (!survey.GroupsFit)
        {
            throw new InputException(
                $"a one-hot group has more variables than the {Name} backend's limit of {SparseFusion.LargestGroup}"
            );
        }

        if (circuit.Layers > 1 && survey.Plan(circuit.Layers) is { Fits: false } plan)
        {
            throw LightConeRefusal.OfWidth(survey.Graph, plan, circuit.Layers);
        }
    }
}
