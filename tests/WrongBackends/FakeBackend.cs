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
    public IBackend WithNoise(PauliNoise noise, int? shots, long seed) => withNoise(noise, shots!.Value, seed);
}
