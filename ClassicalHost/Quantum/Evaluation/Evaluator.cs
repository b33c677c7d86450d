using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// The one way from a circuit to its figures. It is asked for what is needed, and picks a backend whose capabilities cover that.
/// If the compiler fails to give the gates of a user's Q#, it turns to Microsoft's simulator, which needs none. Immutable.
/// </summary>
/// <param name="backend">If null, the first of <see cref="Backends"/>, which leaves the choice open.</param>
public sealed class Evaluator(IBackend? backend = null)
{
    /// <summary>An array holds no more amplitudes than those of this many qubits.</summary>
    internal const int MostQubitsOfState = 30;

    /// <summary>The step of central differences, for a QUBO whose strongest field is 1 or less.</summary>
    private const double Step = 1e-5;

    /// <summary>The work of a truncated layer that takes a few hundredths of a second.</summary>
    private const double TuningWork = 4.2e8;

    /// <summary>So that a larger bond still buys better angles, tuning gets no less than this share of it.</summary>
    private const int MostTuningDivisor = 8;

    /// <summary>Below this bond, little time is saved and much accuracy is lost.</summary>
    private const int LeastTuningBond = 4;

    /// <summary>Is told, with each answer that deserves it, that it may be approximate or came from another backend.</summary>
    public Action<string>? Notify { get; init; }

    internal IBackend Backend { get; } = backend ?? Backends.Create();

    /// <summary>Why the backend is not the one that was asked for, or null if it is.</summary>
    internal string? Note { get; private init; }

    /// <summary>The mean energy.</summary>
    /// <exception cref="InputException">The Q# has an error, or the backend cannot take the circuit.</exception>
    public double Mean(Circuit circuit, CancellationToken cancellation = default) =>
        Ask(circuit, Need.Mean, chosen => MeanOn(chosen, circuit, mayBeEstimate: true, cancellation), cancellation).Answer;

    /// <summary>
    /// The mean energy, and its derivative by each parameter. If the backend has no gradient, central differences stand in.
    /// One that takes shots is refused, since their noise would swamp the differences.
    /// </summary>
    /// <inheritdoc cref="Mean" path="/exception"/>
    public (double Mean, double[] Gradient) Gradient(Circuit circuit, CancellationToken cancellation = default)
    {
        (double, double[]) On(IBackend chosen) =>
            chosen.Gradient(circuit, eta: null, cancellation) ?? CentralDifferences(chosen, circuit, cancellation);
        return Ask(circuit, new Need(Quantities.Mean, Wished: Quantities.Gradient), On, cancellation).Answer;
    }

    /// <summary>The marginals and the correlations.</summary>
    /// <inheritdoc cref="Mean" path="/exception"/>
    public Observables Observables(Circuit circuit, CancellationToken cancellation = default)
    {
        using Distribution outcomes = Run(circuit, new Need(Quantities.Observables), cancellation).Outcomes;
        return Quantum.Observables.Of(outcomes, cancellation);
    }

    /// <summary>The probability of each string, with variable j as bit j of the index. Shots give their frequencies.</summary>
    /// <inheritdoc cref="Mean" path="/exception"/>
    public double[] Probabilities(Circuit circuit, CancellationToken cancellation = default)
    {
        Require.Range(circuit.Qubo.Variables, 1, MostQubitsOfState, "the number of qubits for a list of all strings");
        using Distribution outcomes = Run(circuit, new Need(Quantities.Probabilities), cancellation).Outcomes;
        return ProbabilityTable.Of(outcomes, cancellation);
    }

    /// <summary>
    /// Measures the circuit a number of times. One seed gives one list. If the backend took just that many shots, these are they.
    /// </summary>
    /// <inheritdoc cref="Mean" path="/exception"/>
    public IReadOnlyList<string> Sample(Circuit circuit, int shots, long seed, CancellationToken cancellation = default)
    {
        using Distribution outcomes = Run(circuit, Need.Samples, cancellation).Outcomes;
        return outcomes.Shots == shots ? outcomes.OwnShots(seed) : outcomes.Sample(shots, seed);
    }

    /// <summary>The amplitudes up to a global phase, with variable j as bit j of the index.</summary>
    /// <inheritdoc cref="Mean" path="/exception"/>
    public Complex[] State(Circuit circuit, CancellationToken cancellation = default) =>
        Ask(circuit, new Need(Quantities.State), chosen => chosen.State(circuit, cancellation), cancellation).Answer
        ?? throw new InputException($"{Backend.Name} gives no amplitudes here. Try `Backend = statevector`, with no noise.");

    /// <summary>The evaluator that stays with the backend which suits a circuit.</summary>
    internal Evaluator For(Circuit circuit, Need need, CancellationToken cancellation) =>
        Ask(circuit, need, chosen => chosen, cancellation).By;

    /// <summary>The same for hundreds of runs. A backend that truncates has its bond halved until a layer is quick.</summary>
    internal Evaluator ForTuning(Circuit circuit, Need need, CancellationToken cancellation)
    {
        Evaluator chosen = For(circuit, need, cancellation);
        if (chosen.Backend.Capabilities.Bond is not { } bond)
        {
            return chosen;
        }

        int least = Math.Max(LeastTuningBond, bond / MostTuningDivisor);
        double mostWork = TuningWork * Math.Max(1, circuit.Layers);
        while (bond / 2 >= least && chosen.Backend.AtBond(bond).Work(circuit, cancellation) > mostWork)
        {
            bond /= 2;
        }

        return new Evaluator(chosen.Backend.AtBond(bond));
    }

    internal bool CanRun(Circuit circuit, Need need, CancellationToken cancellation) =>
        Ask(circuit, need, chosen => double.IsFinite(chosen.Work(circuit, cancellation)), cancellation).Answer;

    /// <summary>What measuring a circuit gives, and the evaluator that ran it. The caller disposes of the first.</summary>
    internal (Distribution Outcomes, Evaluator By) Run(Circuit circuit, Need need, CancellationToken cancellation) =>
        Ask(circuit, need, chosen => chosen.Run(circuit, cancellation), cancellation);

    /// <summary>Puts a question to the backend that suits a circuit.</summary>
    internal (T Answer, Evaluator By) Ask<T>(Circuit circuit, Need need, Func<IBackend, T> ask, CancellationToken cancellation)
    {
        Evaluator chosen = this;
        try
        {
            if (Backend.Capabilities.Choices is [_, ..] choices)
            {
                chosen = new Evaluator(BackendChoice.Among(choices, circuit, need, cancellation));
            }

            T answer = ask(chosen.Backend);
            if (chosen.Backend.Capabilities.Bond is { } bond)
            {
                Notify?.Invoke($"This ran on {chosen.Backend.Name} with `Bond = {bond}`, so it may be approximate.");
            }

            return (answer, chosen);
        }
        catch (InputException error) when (CompilerFault.IsBehind(error) && Note is null)
        {
            Evaluator reference = chosen.OnReference(circuit, error);
            Notify?.Invoke(reference.Note!);
            return (ask(reference.Backend), reference);
        }
    }

    private static double MeanOn(IBackend backend, Circuit circuit, bool mayBeEstimate, CancellationToken cancellation)
    {
        if (backend.Mean(circuit, cancellation) is { } mean)
        {
            return mean;
        }

        using Distribution outcomes = backend.Run(circuit, cancellation);
        return mayBeEstimate || outcomes.Shots is null
            ? outcomes.Expectation()
            : throw new InputException("a gradient needs exact means, and these come from shots. SPSA tunes without one.");
    }

    private static (double, double[]) CentralDifferences(IBackend backend, Circuit circuit, CancellationToken cancellation)
    {
        double step = Step / Math.Max(1, Ramp.StrongestField(circuit.Qubo));
        double Shifted(int parameter, double shift)
        {
            var parameters = circuit.Parameters.SetItem(parameter, circuit.Parameters[parameter] + shift);
            return MeanOn(backend, new Circuit(circuit.Ansatz, circuit.Layers, parameters), mayBeEstimate: false, cancellation);
        }

        double Derivative(int parameter) => (Shifted(parameter, step) - Shifted(parameter, -step)) / (2 * step);
        double mean = MeanOn(backend, circuit, mayBeEstimate: false, cancellation);
        return (mean, [.. Enumerable.Range(0, circuit.Parameters.Length).Select(Derivative)]);
    }

    private Evaluator OnReference(Circuit circuit, InputException fault)
    {
        string cause = fault.Message.TrimEnd('.');
        if (circuit.Qubo.Variables > QdkBackend.MostQubits)
        {
            throw new InputException(
                $"{cause}. The qdk backend needs no compiled gates, but it takes at most {QdkBackend.MostQubits} qubits, "
                    + $"and this circuit has {circuit.Qubo.Variables}.",
                fault
            );
        }

        string note = $"{cause}. So the circuits ran on qdk, which is slower, in place of {Backend.Name}.";
        return new Evaluator(new QdkBackend()) { Note = note };
    }
}
