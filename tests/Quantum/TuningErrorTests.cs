namespace QuantumRail.Tests;

/// <summary>What goes wrong in an evaluation reaches the caller, under every optimiser.</summary>
public class TuningErrorTests
{
    /// <summary>The first scan takes fewer evaluations than this, so the optimiser makes the one that fails.</summary>
    private const int GoodRuns = 20;

    private static readonly Qubo Problem = Make.Qubo(4, 1);

    public static TheoryData<Optimizer> Optimizers => [.. Enum.GetValues<Optimizer>()];

    [Theory]
    [MemberData(nameof(Optimizers))]
    public void ABackendsErrorReachesTheCaller(Optimizer optimizer)
    {
        var error = new IOException("the device went away");
        var options = new QaoaOptions { Optimizer = optimizer, Backend = new FailsOnce(() => throw error) };
        Assert.Same(error, Assert.Throws<IOException>(() => Qaoa.Tune(Problem, 1, options)));
    }

    [Theory]
    [MemberData(nameof(Optimizers))]
    public void CancellationEndsTheTuningAtOnce(Optimizer optimizer)
    {
        using var stop = new CancellationTokenSource();
        var options = new QaoaOptions { Optimizer = optimizer, Backend = new FailsOnce(stop.Cancel) };
        var objective = new AngleObjective(new Ansatz(Problem), options, null, stop.Token);
        Assert.ThrowsAny<OperationCanceledException>(() => new AngleTuner(objective, options).Tune(1));
        Assert.Equal(GoodRuns, objective.Steps.Count);
    }

    [Fact]
    public void ABackendsOwnTimeOutIsNotTakenForTheCallersCancellation()
    {
        var options = new QaoaOptions { Backend = new FailsOnce(() => throw new TaskCanceledException()) };
        Assert.Throws<TaskCanceledException>(() => Qaoa.Tune(Problem, 1, options));
        var solving = new SolveOptions { Backend = new FailsOnce(() => throw new TaskCanceledException()) };
        Assert.Throws<TaskCanceledException>(() => Scheduler.Solve(Scenario.CaseStudy, solving));
    }

    [Fact]
    public void AFailInTheQSharpReachesTheCallerOfBfgs()
    {
        // The scan's values of β have one decimal, so only the optimiser meets the fail.
        using var scratch = new Scratch();
        Kernels kernels = scratch.EditKernels(
            "Rx(2.0 * beta, qubit);",
            "if Std.Math.AbsD(Std.Math.Sin(10.0 * Std.Math.PI() * beta)) > 1e-6 { fail \"off the grid\"; } Rx(2.0 * beta, qubit);"
        );
        var options = new QaoaOptions
        {
            Circuit = new CircuitOptions { Kernels = kernels },
            Optimizer = Optimizer.Bfgs,
            Backend = new QdkBackend(),
            MaxEvaluations = 30,
        };
        Check.Refused(() => Qaoa.Tune(Make.Qubo(2, 1), 1, options), "Mixers.qs", "off the grid");
    }

    [Fact]
    public void ABackendThatGivesTheMeanAloneIsAskedForOneDistribution()
    {
        var backend = new MeanAlone();
        QaoaResult result = Qaoa.Tune(Problem, 1, new QaoaOptions { Backend = backend });
        Assert.Equal(1, backend.Distributions);
        Assert.Equal(Qaoa.Tune(Problem, 1).Expectation, result.Expectation, 1e-4);
    }

    private sealed class FailsOnce(Action fail) : IBackend
    {
        private int runs;

        public string Name => "fails-once";

        public Distribution Run(Circuit circuit, CancellationToken cancellation = default)
        {
            runs++;
            if (runs == GoodRuns + 1)
            {
                fail();
            }

            return new StateVectorBackend().Run(circuit, cancellation);
        }
    }

    private sealed class MeanAlone : IExpectationBackend
    {
        public string Name => "mean-alone";

        public int Distributions { get; private set; }

        public double Expectation(Circuit circuit, CancellationToken cancellation = default)
        {
            using Distribution state = new StateVectorBackend().Run(circuit, cancellation);
            return state.Expectation();
        }

        public Distribution Run(Circuit circuit, CancellationToken cancellation = default)
        {
            Distributions++;
            return new StateVectorBackend().Run(circuit, cancellation);
        }
    }
}
