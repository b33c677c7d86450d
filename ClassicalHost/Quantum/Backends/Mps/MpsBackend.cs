namespace QuantumRail.Quantum;

/// <summary>
/// Simulates any circuit as a matrix product state, with one site for each qubit or one-hot group. It is exact while the
/// entanglement fits within <see cref="Bond"/>. Past that it truncates, and its results say so: see
/// <see cref="Distribution.Truncation"/>. It gives the mean energy and samples, and lists no strings. It may be shared between
/// threads.
/// </summary>
public sealed class MpsBackend : IExpectationBackend, ILimitedBackend, ITruncatingBackend
{
    internal const int UsualBond = 64;
    internal const int MostBond = 1 << 16;

    /// <inheritdoc/>
    public string Name => "mps";

    /// <summary>
    /// The most Schmidt values that are kept across any cut, from 1 to 65,536. Time grows as its cube. The default is 64. On a
    /// large problem the angles are tuned at a lower bond, an eighth of this or more. The result is always taken at this.
    /// </summary>
    public int Bond
    {
        get;
        init => field = Require.Option(value, 1, MostBond);
    } = UsualBond;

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

        // A state that is too large is refused before it is compiled, and again once its helpers and groups are known.
        ChainCost.RequireRoom(UsualDigits(circuit.Ansatz), Bond);
        DigitCircuit lowered = ChainLowering.Lower(circuit.Ansatz, circuit.Compile(cancellation));
        ChainCost.RequireRoom(lowered.Digits, Bond);

        var chain = Chain.Of(circuit.Ansatz, lowered.Digits, lowered.Stages.SelectMany(stage => stage.Diagonal));
        var multiplier = new Multiplier(Threads, cancellation);
        var state = MatrixProductState.Of(lowered, chain, Bond, multiplier);

        SiteTensor[] sites = state.RightCanonical();
        double mean = circuit.Qubo.Offset + new ChainMean(sites, multiplier).Of(chain.Energy);
        bool canHalve = state.Fidelity < 1 && Bond > 1;
        return new Distribution(circuit.Qubo, mean, new ChainSampler(sites, chain, circuit.Qubo.Variables))
        {
            Truncation = new Truncation(Bond, state.Fidelity),
            RunAtHalfBond = canHalve ? stop => WithBond(Bond / 2).Expectation(circuit, stop) : null,
        };
    }

    /// <inheritdoc/>
    public double Expectation(Circuit circuit, CancellationToken cancellation = default)
    {
        using Distribution outcomes = Run(circuit, cancellation);
        return outcomes.Expectation();
    }

    /// <summary>Whether the state fits in memory at this bond.</summary>
    public bool CanRun(Ansatz ansatz)
    {
        ArgumentNullException.ThrowIfNull(ansatz);
        return ChainCost.Fits(UsualDigits(ansatz), Bond);
    }

    ITruncatingBackend ITruncatingBackend.ForTuning(Ansatz ansatz)
    {
        // A bond that the result cannot have is refused before the tuning, and not after.
        int[][] digits = UsualDigits(ansatz);
        ChainCost.RequireRoom(digits, Bond);
        return WithBond(ChainCost.TuningBond(Chain.Of(ansatz, digits, []), Bond));
    }

    private static int[][] UsualDigits(Ansatz ansatz) => ChainLowering.Digits(ansatz, ansatz.Qubo.Variables);

    private MpsBackend WithBond(int bond) => new() { Bond = bond, Threads = Threads };
}
