namespace QuantumRail.Quantum;

/// <summary>
/// An exact simulator for circuits that keep every one-hot group one-hot, as the XY mixers do. A group of d qubits then has d
/// states instead of 2^d, and blocks of qubits that nothing joins are simulated apart. It may be shared between threads.
/// </summary>
public sealed partial class SubspaceBackend : IBackend
{
    private readonly AmplitudePool pool = new();

    /// <inheritdoc/>
    public string Name => "subspace";

    Capabilities IBackend.Capabilities { get; } = new()
    {
        Gives = Capabilities.OfList | Quantities.Gradient | Quantities.GibbsGradient,
        HoldsWholeState = true,
        SuitsSweeps = true,
    };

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

        return new ListedDistribution(circuit.Qubo, blocks);
    }

    double IBackend.Work(Circuit circuit, CancellationToken cancellation)
    {
        var partition = new Partition(circuit.Qubo);
        bool mayStayOneHot = !circuit.Ansatz.IsQaoa || circuit.Ansatz.UsesGroups || circuit.Qubo.OneHot.IsEmpty;
        bool mayFit = mayStayOneHot && GroupsFit(partition) && pool.CanHold(partition.Strings);
        if (!mayFit || (!circuit.Ansatz.IsBuiltInQaoa && !CanSplit(partition, circuit.Compile(cancellation))))
        {
            return double.PositiveInfinity;
        }

        // A digit's matrix updates each amplitude once for each of its values, which makes about twice the full state's rate.
        return 2 * partition.Strings * (1 + circuit.Layers * circuit.Qubo.Variables);
    }

    /// <summary>The gradient by the adjoint method. Either objective is a constant plus a sum over the blocks.</summary>
    (double Value, double[] Gradient)? IBackend.Gradient(Circuit circuit, double? eta, CancellationToken cancellation)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        var objective = new StateObjective(circuit.Qubo.Terms, eta);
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

        double value = objective.OfOffset(circuit.Qubo);
        double[] gradient = gates.BlankGradient(circuit);
        foreach (BlockCircuit block in blocks)
        {
            value += new BlockSimulator(block, Threads, cancellation).Differentiate(objective, pool, gradient);
        }

        return (value, gates.ByParameters(gradient));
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

    private bool CanSplit(Partition partition, GateList compiled)
    {
        try
        {
            Split(partition, compiled);
            return true;
        }
        catch (InputException)
        {
            return false;
        }
    }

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
