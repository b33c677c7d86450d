namespace QuantumRail.Quantum;

/// <summary>
/// An exact simulator for circuits that keep every one-hot group one-hot, as the XY mixers do. A group of d qubits then has d
/// states instead of 2^d, and blocks of qubits that nothing joins are simulated apart. It may be shared between threads.
/// </summary>
public sealed unsafe class SubspaceBackend : IGradientBackend, ILimitedBackend
{
    private readonly AmplitudePool pool = new();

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
        var blocks = new List<Block>();
        foreach (BlockCircuit block in Split(partition, circuit.Compile(cancellation)))
        {
            AmplitudeBuffer state = pool.Rent(block.Basis.Count);
            new BlockSimulator(block, Threads, cancellation).Forward(state);
            blocks.Add(new StateBlock(block.Basis, state, pool, Threads));
        }

        return new Distribution(circuit.Qubo, blocks);
    }

    /// <inheritdoc/>
    public bool CanRun(Ansatz ansatz)
    {
        ArgumentNullException.ThrowIfNull(ansatz);
        var partition = new Partition(ansatz.Qubo);
        bool staysOneHot = ansatz.UsesGroups || ansatz.Qubo.OneHot.IsEmpty;
        bool groupsFit = partition.Digits.All(digit => digit.Length <= DigitMatrix.LargestGroup);
        return staysOneHot && groupsFit && pool.CanHold(partition.Strings);
    }

    /// <summary>The gradient by the adjoint method, which runs the circuit backwards and needs room for a second state.</summary>
    /// <inheritdoc/>
    public (double Expectation, double[] Gradient)? Differentiate(Circuit circuit, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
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

        (double expectation, double[] gradient) = (circuit.Qubo.Offset, new double[2 * circuit.Gamma.Length]);
        foreach (BlockCircuit block in blocks)
        {
            AmplitudeBuffer state = pool.Rent(block.Basis.Count),
                costate = pool.Rent(block.Basis.Count);
            var simulator = new BlockSimulator(block, Threads, cancellation);
            simulator.Forward(state);
            expectation += new StateBlock(block.Basis, state, pool, Threads).Expectation(
                circuit.Qubo.Terms,
                costate.Re,
                costate.Im
            );
            simulator.Backward(state, costate, gradient);
            pool.Return(state);
            pool.Return(costate);
        }

        return (expectation, gradient);
    }

    internal static InputException Refusal(string cause) =>
        new(
            $"the subspace backend cannot run this circuit: {cause}. Use `Mixer = xy-ring` or xy-complete, or `Backend = statevector`."
        );

    private Partition PartitionOf(Qubo qubo)
    {
        var partition = new Partition(qubo);
        RequireRoom(partition);
        return partition.Digits.All(digit => digit.Length <= DigitMatrix.LargestGroup)
            ? partition
            : throw new InputException(
                $"a one-hot group has more variables than the subspace backend's limit of {DigitMatrix.LargestGroup}"
            );
    }

    private void RequireRoom(Partition partition) =>
        pool.Require(
            partition.Strings,
            $"the one-hot states of {partition.DigitOf.Length} qubits",
            Name,
            "Try a smaller problem."
        );

    private List<BlockCircuit> Split(Partition partition, GateList compiled)
    {
        if (compiled.Qubits > partition.DigitOf.Length)
        {
            throw Refusal("it uses helper qubits");
        }

        Gate[] gates = compiled.Untangled().Gates;
        foreach (
            Gate gate in gates.Where(gate => gate.Qubits.Any(qubit => partition.DigitOf[qubit] != partition.DigitOf[gate.A]))
        )
        {
            partition.Join(
                gate.A,
                gate.IsDiagonal
                    ? gate.B
                    : throw Refusal(
                        $"its {gate.Kind} on variables {string.Join(" and ", gate.Qubits)} moves amplitude between groups"
                    )
            );
        }

        RequireRoom(partition);
        List<Basis> bases = partition.Blocks().ConvertAll(digits => new Basis(digits));
        var basisOf = bases.SelectMany(basis => basis.Variables.Select(variable => (variable, basis))).ToDictionary();
        ILookup<Basis, Gate> gatesOf = gates.ToLookup(gate => basisOf[gate.A]);
        return bases.ConvertAll(basis => new BlockCircuit(basis, gatesOf[basis]));
    }
}
