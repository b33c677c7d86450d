namespace QuantumRail.Quantum;

/// <summary>
/// Exact mean energies without a state, so it gives no strings. One layer has a closed form at any size and degree. With more,
/// each term is simulated on its light cone, the few variables that can bear on it. It may be shared between threads.
/// </summary>
public sealed partial class LightConeBackend : IBackend
{
    private readonly AmplitudePool pool = new();

    /// <inheritdoc/>
    public string Name => "lightcone";

    Capabilities IBackend.Capabilities { get; } = new() { Gives = Quantities.Gradient, SuitsSweeps = true };

    /// <summary>How many threads one run may use. The result does not depend on it. The default is one for each core.</summary>
    public int Threads
    {
        get;
        init => field = Require.Option(value, 1, Workers.MostThreads);
    } = Environment.ProcessorCount;

    /// <summary>The mean energy, as a distribution that knows nothing else.</summary>
    /// <inheritdoc/>
    public Distribution Run(Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        Survey survey = RequireRoom(circuit.Ansatz, circuit.Layers);
        DigitCircuit fused = survey.Fuse(circuit.Compile(cancellation));
        double mean = fused.Stages.Count <= 1
            ? new OneLayerState(survey.Graph, fused, Threads).Expectation(Threads, cancellation)
            : Cones(circuit.Ansatz, fused, cancellation).Evaluate(angles: 0, pool, Threads, cancellation).Mean;
        return Distribution.FromExpectation(circuit, circuit.Qubo.Offset + mean);
    }

    /// <summary>
    /// The gradient by the adjoint method on each cone. Null at one layer, where central differences of the closed form cost
    /// less.
    /// </summary>
    (double Value, double[] Gradient)? IBackend.Gradient(Circuit circuit, double? eta, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        int layers = circuit.Layers;
        Survey survey = RequireRoom(circuit.Ansatz, layers);
        if (eta is not null || layers <= 1 || circuit.CompileWithSlopes(cancellation) is not { } gates)
        {
            return null;
        }

        ConeSum cones = Cones(circuit.Ansatz, survey.Fuse(gates), cancellation);
        if (!pool.CanHold(2 * cones.WidestStrings))
        {
            return null;
        }

        (double mean, double[] gradient) = cones.Evaluate(2 * layers, pool, Threads, cancellation);
        return (circuit.Qubo.Offset + mean, gradient);
    }

    // A product here is not vectorised as the full state's are, and takes about as long as four of its updates.
    double IBackend.Work(Circuit circuit, CancellationToken cancellation) => 4 * Cost(circuit.Ansatz, circuit.Layers);

    /// <summary>
    /// An upper estimate of the complex products in one expectation, or infinity if it would be refused. Nothing is compiled. On
    /// this scale a state of n qubits costs 2n·2^n for each layer.
    /// </summary>
    internal double Cost(Ansatz ansatz, int layers)
    {
        var survey = Survey.Of(ansatz);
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
        Survey survey = RequireRoom(circuit.Ansatz, layers: 1);
        DigitCircuit fused = survey.Fuse(circuit.Compile(cancellation));
        if (fused.Stages.Count > 1)
        {
            throw new InputException(
                $"{circuit.Ansatz.Options.Kernels.Folder}: a layer of this Q# is more than diagonal gates and then a mixer, "
                    + "so its correlations have no closed form"
            );
        }

        return new OneLayerState(survey.Graph, fused, Threads);
    }

    /// <summary>A user's kernels may have more stages than layers, so the room is checked again.</summary>
    private ConeSum Cones(Ansatz ansatz, DigitCircuit fused, CancellationToken cancellation)
    {
        Survey survey = RequireRoom(ansatz, fused.Stages.Count);
        return new ConeSum(survey.Graph, fused, survey.Plan(fused.Stages.Count).Observables, cancellation);
    }

    /// <summary>A problem that is too large is refused here, before its circuit is compiled.</summary>
    private Survey RequireRoom(Ansatz ansatz, int layers)
    {
        var survey = Survey.Of(ansatz);
        if (!survey.GroupsFit)
        {
            throw new InputException(
                $"a one-hot group has more variables than the {Name} backend's limit of {SparseFusion.LargestGroup}"
            );
        }

        if (layers <= 1)
        {
            pool.Require(survey.OneLayerAmplitudes, "the tables of the couplings", Name, "Try a smaller problem.");
            return survey;
        }

        ConePlan plan = survey.Plan(layers);
        if (!plan.Fits)
        {
            throw LightConeRefusal.OfWidth(survey.Graph, plan, layers);
        }

        pool.Require(plan.Widest.Strings, "the states of the widest light cone", Name, "Try fewer layers.");
        return survey;
    }
}
