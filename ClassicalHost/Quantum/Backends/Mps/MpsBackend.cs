namespace QuantumRail.Quantum;

/// <summary>
/// Simulates any circuit as a matrix product state, with one site for each qubit or one-hot group. It is exact while the
/// entanglement fits within <see cref="Bond"/>. Past that it truncates, and its results say so: see
/// <see cref="Distribution.Truncation"/>. It gives the mean energy and samples, and lists no strings. It may be shared between
/// threads.
/// </summary>
public sealed partial class MpsBackend : IBackend
{
    internal const int UsualBond = 64;
    internal const int MostBond = 1 << 16;

    /// <inheritdoc/>
    public string Name => "mps";

    Capabilities IBackend.Capabilities =>
        new()
        {
            Gives = Quantities.Samples | Quantities.Observables,
            SuitsSweeps = true,
            Bond = Bond,
            Reads = [nameof(Bond), nameof(Threads)],
        };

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
        ChainCost.RequireRoom(UsualDigits(circuit.Ansatz, cancellation), Bond);
        DigitCircuit lowered = DigitLowering.Lower(circuit.Ansatz, circuit.Compile(cancellation));
        ChainCost.RequireRoom(lowered.Digits, Bond);

        var chain = Chain.Of(circuit.Ansatz, lowered.Digits, lowered.Stages.SelectMany(stage => stage.Diagonal));
        var multiplier = new Multiplier(Threads, cancellation);
        var state = MatrixProductState.Of(lowered, chain, Bond, multiplier);

        SiteTensor[] sites = state.RightCanonical();
        double mean = circuit.Qubo.Offset + new ChainMean(sites, multiplier).Of(chain.Energy);
        var sampler = new ChainSampler(sites, chain, circuit.Qubo.Variables);
        return Distribution.FromSampler(circuit, mean, sampler, new Truncation(Bond, state.Fidelity));
    }

    double IBackend.Work(Circuit circuit, CancellationToken cancellation)
    {
        int[][] digits = UsualDigits(circuit.Ansatz, cancellation);
        return ChainCost.Fits(digits, Bond)
            ? Math.Max(1, circuit.Layers) * ChainCost.Work(Chain.Of(circuit.Ansatz, digits, []), Bond)
            : double.PositiveInfinity;
    }

    IBackend IBackend.AtBond(int bond) => new MpsBackend { Bond = bond, Threads = Threads };

    private static int[][] UsualDigits(Ansatz ansatz, CancellationToken cancellation) =>
        DigitLowering.Digits(ansatz.Qubo, ansatz.KeepsGroups(cancellation), ansatz.Qubo.Variables);
}
