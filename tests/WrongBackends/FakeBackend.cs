using System.Numerics;

namespace QuantumRail.Tests;

/// <summary>A backend that does whatever a test says.</summary>
internal class FakeBackend(Func<Circuit, Distribution> run) : IBackend
{
    private const int Shots = 20_000;

    public string Name => "fake";

    public static Distribution RunCorrectly(Circuit circuit) => new StateVectorBackend().Run(circuit);

    /// <summary>Shots of the right state, each of which is then changed.</summary>
    public static Distribution Sample(Circuit circuit, Func<string, string> change, int shots = Shots, long seed = 1)
    {
        using Distribution exact = RunCorrectly(circuit);
        return Distribution.FromShots(circuit, exact.Sample(shots, seed).Select(change));
    }

    /// <summary>The right probabilities, with variable 0 as the highest bit of the index instead of the lowest.</summary>
    public static Distribution RunBigEndian(Circuit circuit)
    {
        using Distribution exact = RunCorrectly(circuit);
        var amplitudes = new Complex[1 << circuit.Qubits];
        foreach (Outcome outcome in exact.Top(amplitudes.Length))
        {
            amplitudes[Convert.ToInt32(outcome.Bits, fromBase: 2)] = Math.Sqrt(outcome.Probability);
        }

        return Distribution.FromAmplitudes(circuit, amplitudes);
    }

    public Distribution Run(Circuit circuit, CancellationToken cancellation = default) => run(circuit);
}

internal sealed class FakeGradientBackend(Func<double[], double[]> change) : FakeBackend(RunCorrectly), IGradientBackend
{
    public (double Expectation, double[] Gradient)? Differentiate(Circuit circuit, CancellationToken cancellation = default)
    {
        (double expectation, double[] gradient) = new StateVectorBackend().Differentiate(circuit, cancellation)!.Value;
        return (expectation, change(gradient));
    }
}

internal sealed class FakeExpectationBackend(bool addsOffset) : FakeBackend(RunCorrectly), IExpectationBackend
{
    public double Expectation(Circuit circuit, CancellationToken cancellation = default)
    {
        using Distribution exact = RunCorrectly(circuit);
        return addsOffset ? exact.Expectation() : exact.Expectation() - circuit.Qubo.Offset;
    }
}

internal sealed class FakeLimitedBackend(int mostVariables, Func<Circuit, Distribution> run) : FakeBackend(run), ILimitedBackend
{
    public bool CanRun(Ansatz ansatz) => ansatz.Qubo.Variables <= mostVariables;
}

internal sealed class FakeNoisyBackend(Func<PauliNoise, int, long, IBackend> withNoise) : FakeBackend(RunCorrectly), INoisyBackend
{
    public IBackend WithNoise(NoiseModel noise, int? shots, long seed) => withNoise(noise.OneQubit, shots!.Value, seed);
}

/// <summary>Gives the right mean energy, and no strings.</summary>
internal sealed class MeanOnlyBackend(double error = 0)
    : FakeBackend(circuit => Distribution.FromExpectation(circuit, Mean(circuit) + error)), IExpectationBackend
{
    public double Expectation(Circuit circuit, CancellationToken cancellation = default) => Mean(circuit);

    private static double Mean(Circuit circuit)
    {
        using Distribution exact = RunCorrectly(circuit);
        return exact.Expectation();
    }
}

/// <summary>Samples the right state, lists no strings, and reports a truncation. It may change each sample.</summary>
internal sealed class SamplerOnlyBackend(Func<string, string>? change = null, double error = 0) : IBackend
{
    public string Name => "fake";

    public Capabilities Capabilities => new() { Gives = Quantities.Samples, SuitsSweeps = true, Bond = 4 };

    public IBackend AtBond(int bond) => new SamplerOnlyBackend(change, bond < 4 ? 0.25 : 0);

    public Distribution Run(Circuit circuit, CancellationToken cancellation = default)
    {
        Distribution exact = FakeBackend.RunCorrectly(circuit);
        var state = new State(exact, change ?? (bits => bits));
        return Distribution.FromSampler(circuit, exact.Expectation() + error, state, new Truncation(bond: 4, fidelity: 0.9));
    }

    private sealed class State(Distribution exact, Func<string, string> change) : ISampledState
    {
        public double Probability(string bits) => exact.Probability(bits);

        public IReadOnlyList<string> Sample(int shots, long seed) => [.. exact.Sample(shots, seed).Select(change)];

        public double[] Chances(IReadOnlyList<(int I, int J)> pairs, CancellationToken cancellation) =>
            exact.Chances(pairs, cancellation);
    }
}

/// <summary>Claims both gradients, and gives what a test makes of the right ones.</summary>
internal sealed class ClaimingBackend(Func<double?, double[], double[]?> change) : IBackend
{
    private readonly IBackend exact = new StateVectorBackend();

    public string Name => "fake";

    public Capabilities Capabilities =>
        new() { Gives = new Capabilities().Gives | Quantities.Gradient | Quantities.GibbsGradient };

    public Distribution Run(Circuit circuit, CancellationToken cancellation = default) => exact.Run(circuit, cancellation);

    public (double Value, double[] Gradient)? Gradient(Circuit circuit, double? eta, CancellationToken cancellation)
    {
        (double value, double[] gradient) = exact.Gradient(circuit, eta, cancellation)!.Value;
        return change(eta, gradient) is { } changed ? (value, changed) : null;
    }
}

/// <summary>Has the right mean, and guesses the observables and the state.</summary>
internal sealed class GuessingBackend : IBackend
{
    public string Name => "fake";

    public Capabilities Capabilities => new() { Gives = Quantities.Observables | Quantities.State };

    public Distribution Run(Circuit circuit, CancellationToken cancellation = default) =>
        Distribution.FromExpectation(circuit, new Evaluator().Mean(circuit, cancellation), (pairs, _) => new double[pairs.Count]);

    public Complex[] State(Circuit circuit, CancellationToken cancellation) => [1, .. new Complex[(1 << circuit.Qubits) - 1]];
}
