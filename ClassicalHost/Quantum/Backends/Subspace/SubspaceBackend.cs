namespace QuantumRail.Quantum;

/// <summary>
/// An exact simulator for circuits that keep every one-hot group one-hot, as the XY mixers do. A group of d qubits then has d
/// states instead of 2^d, and blocks of qubits that nothing joins are simulated apart. It may be shared between threads.
/// </summary>
public sealed class SubspaceBackend : IGradientBackend, IGibbsGradientBackend, ILimitedBackend, ICostedBackend
{
    private readonly AmplitudePool pool = new();

    /// <summary>Returns an objective's value on one block, and writes its derivative by ⟨ψ| to the costate.</summary>
    private delegate double BlockObjective(StateBlock state, AmplitudeBuffer costate);

    /// <inheritdoc/>
    public string Name => "subspace";

    /// <summary>How many threads one run may use. The result does not depend on it. The default is one for each core.</summary>
    public int Threads
    {
        get;
        init => field = Require.Option(value, 1, Workers.MostThreads);
    } = Environment.ProcessorCount;

    /// <inheritdoc/>
    public Distribution Run(Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        Partition partition = PartitionOf(circuit.Qubo);
        List<BlockCircuit> circuits = Split(partition, circuit.Compile(cancellation));
        var blocks = new List<Block>();
        try
        {
            foreach (BlockCircuit block in circuits)
            {
                AmplitudeBuffer state = pool.Rent(block.Basis.Count);
                blocks.Add(new StateBlock(block.Basis, state, pool, Threads));
                new BlockSimulator(block, Threads, cancellation).Forward(state);
            }
        }
        catch
        {
            blocks.ForEach(block => block.Release());
            throw;
        }

        return new Distribution(circuit.Qubo, blocks);
    }

    /// <inheritdoc/>
    public bool CanRun(Ansatz ansatz)
    {
        ArgumentNullException.ThrowIfNull(ansatz);
        var partition = new Partition(ansatz.Qubo);
        bool staysOneHot = ansatz.UsesGroups || ansatz.Qubo.OneHot.IsEmpty;
        return staysOneHot && GroupsFit(partition) && pool.CanHold(partition.Strings);
    }

    // A digit's matrix updates each amplitude once for each of its values, which makes about twice the full state's rate.
    double? ICostedBackend.Work(Ansatz ansatz, int layers) =>
        CanRun(ansatz) ? 2 * new Partition(ansatz.Qubo).Strings * (1 + layers * ansatz.Qubo.Variables) : null;

    /// <summary>The gradient by the adjoint method, which runs the circuit backwards and needs room for a second state.</summary>
    /// <inheritdoc/>
    public (double Expectation, double[] Gradient)? Differentiate(Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        Qubo qubo = circuit.Qubo;
        double OfBlock(StateBlock state, AmplitudeBuffer costate) => state.Expectation(qubo.Terms, costate, costateOffset: 0);
        return Differentiate(circuit, qubo.Offset, OfBlock, cancellation);
    }

    (double Value, double[] Gradient)? IGibbsGradientBackend.DifferentiateGibbs(
        Circuit circuit,
        double eta,
        CancellationToken cancellation
    )
    {
        BoltzmannSum.RequireEta(eta);
        Qubo qubo = circuit.Qubo;
        double OfBlock(StateBlock state, AmplitudeBuffer costate) => state.Gibbs(qubo.Terms, eta, costate, costateOffset: 0);
        return Differentiate(circuit, eta * qubo.Offset, OfBlock, cancellation);
    }

    private static InputException Refusal(string cause) =>
        new(
            $"the subspace backend cannot run this circuit: {cause}. "
                + "Use `Mixer = xy-ring`, xy-complete or xy-grover, or `Backend = statevector`."
        );

    private static bool GroupsFit(Partition partition) =>
        partition.Digits.All(digit => digit.Length <= SparseFusion.LargestGroup);

    /// <summary>Puts digits that a gate joins into one block.</summary>
    private static void JoinDigits(Partition partition, Gate[] gates)
    {
        foreach (ref readonly Gate gate in gates.AsSpan())
        {
            if (DigitCircuit.Obstacle(gate, partition.DigitOf) is { } cause)
            {
                throw Refusal(cause);
            }

            if (gate.Arity == 2)
            {
                partition.Join(gate.A, gate.B);
            }
        }
    }

    private static List<BlockCircuit> FuseByBlock(Partition partition, Gate[] gates)
    {
        var blocks = new List<(Basis Basis, DigitCircuitBuilder Builder)>();
        var builderOf = new DigitCircuitBuilder[partition.DigitOf.Length];
        var placeOf = new int[partition.DigitOf.Length];
        foreach (int[][] digits in partition.Blocks())
        {
            var basis = new Basis(digits);
            var builder = new DigitCircuitBuilder(basis.Digits, basis.Variables, Refusal);
            blocks.Add((basis, builder));
            foreach ((int place, int variable) in basis.Variables.Index())
            {
                builderOf[variable] = builder;
                placeOf[variable] = place;
            }
        }

        foreach (ref readonly Gate gate in gates.AsSpan())
        {
            builderOf[gate.A].Add(gate.On(placeOf));
        }

        return blocks.ConvertAll(block => BlockCircuit.Of(block.Basis, block.Builder.Build()));
    }

    /// <summary>The value and the gradient of an objective that is a constant plus a sum over the blocks.</summary>
    private (double Value, double[] Gradient)? Differentiate(
        Circuit circuit,
        double constant,
        BlockObjective objective,
        CancellationToken cancellation
    )
    {
        Partition partition = PartitionOf(circuit.Qubo);
        if (circuit.CompileWithSlopes(cancellation) is not { } gates)
        {
            return null;
        }

        List<BlockCircuit> blocks = Split(partition, gates);
        if (!pool.CanHold(2.0 * blocks.Max(block => block.Basis.Count)))
        {
            return null;
        }

        double value = constant;
        var gradient = new double[2 * circuit.Gamma.Length];
        foreach (BlockCircuit block in blocks)
        {
            value += DifferentiateBlock(block, objective, gradient, cancellation);
        }

        return (value, gradient);
    }

    /// <summary>Returns one block's part of the objective, and adds its part to the gradient.</summary>
    private double DifferentiateBlock(
        BlockCircuit block,
        BlockObjective objective,
        double[] gradient,
        CancellationToken cancellation
    )
    {
        AmplitudeBuffer state = pool.Rent(block.Basis.Count);
        AmplitudeBuffer? costate = null;
        try
        {
            costate = pool.Rent(block.Basis.Count);
            var simulator = new BlockSimulator(block, Threads, cancellation);
            simulator.Forward(state);
            double value = objective(new StateBlock(block.Basis, state, pool, Threads), costate);
            simulator.Backward(state, costate, gradient);
            return value;
        }
        finally
        {
            pool.Return(state);
            if (costate is not null)
            {
                pool.Return(costate);
            }
        }
    }

    /// <summary>The QUBO's blocks. A problem that is too large is refused here, before its circuit is compiled.</summary>
    private Partition PartitionOf(Qubo qubo)
    {
        var partition = new Partition(qubo);
        RequireRoom(partition);
        if (!GroupsFit(partition))
        {
            throw new InputException(
                $"a one-hot group has more variables than the subspace backend's limit of {SparseFusion.LargestGroup}"
            );
        }

        return partition;
    }

    private void RequireRoom(Partition partition) =>
        pool.Require(
            partition.Strings,
            $"the one-hot states of {partition.DigitOf.Length} qubits",
            Name,
            "Try a smaller problem."
        );

    /// <summary>The circuit of each block. Gates may join blocks that the QUBO's terms leave apart.</summary>
    private List<BlockCircuit> Split(Partition partition, GateList compiled)
    {
        if (compiled.Qubits > partition.DigitOf.Length)
        {
            throw Refusal("it uses helper qubits");
        }

        Gate[] gates = compiled.Untangled().Gates;
        JoinDigits(partition, gates);
        RequireRoom(partition);
        return FuseByBlock(partition, gates);
    }
}
