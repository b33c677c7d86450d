namespace QuantumRail.Tests;

public class QaoaTests
{
    private static readonly Qubo Ring8 = new(
        8,
        Enumerable.Range(0, 8).SelectMany(i => new[] { new Term(i, i, -2), new Term(i, (i + 1) % 8, 2) })
    );

    [Fact]
    public void TheIsingFormHasTheSameEnergies()
    {
        Qubo qubo = Make.Qubo(5, 9);
        Ising ising = qubo.ToIsing();
        Assert.All(Make.AllStrings(5), z =>
        {
            int Spin(int j) => z[j] == '0' ? 1 : -1;
            Assert.Equal(
                qubo.Energy(z),
                ising.Offset
                    + ising.Fields.Select((h, j) => h * Spin(j)).Sum()
                    + ising.Couplings.Sum(c => c.Weight * Spin(c.I) * Spin(c.J)),
                1e-12
            );
        });
    }

    [Theory]
    [InlineData(0.5, 0.6)]
    [InlineData(1, 1.1)]
    [InlineData(0.1, 0)]
    [InlineData(0.8, 0.875)]
    public void CvarIsTheMeanOfTheLowTail(double alpha, double expected)
    {
        Circuit circuit = new Ansatz(new Qubo(2, [new Term(0, 0, 1), new Term(1, 1, 2)])).Bind([], []);
        Assert.Equal(
            expected,
            Distribution.FromAmplitudes(circuit, [Math.Sqrt(0.2), Math.Sqrt(0.5), Math.Sqrt(0.3), 0]).Cvar(alpha),
            1e-12
        );
    }

    [Fact]
    public void CvarAgreesWithSorting()
    {
        using Distribution state = new StateVectorBackend().Run(new Ansatz(Make.Qubo(12, 3)).Bind([0.2], [-0.4]));
        double wanted = 0.137,
            sum = 0;
        foreach (Outcome outcome in state.Top(4096).OrderBy(outcome => outcome.Energy))
        {
            (sum, wanted) = (
                sum + Math.Min(wanted, outcome.Probability) * outcome.Energy,
                Math.Max(0, wanted - outcome.Probability)
            );
        }

        Assert.Equal(sum / 0.137, state.Cvar(0.137), 1e-9);
    }

    [Theory]
    [InlineData(Optimizer.Bfgs, AngleStart.Interpolated, 1e-4)]
    [InlineData(Optimizer.Bfgs, AngleStart.Ramp, 1e-4)]
    [InlineData(Optimizer.Bfgs, AngleStart.Fourier, 1e-4)]
    [InlineData(Optimizer.NelderMead, AngleStart.Interpolated, 1e-2)]
    [InlineData(Optimizer.Spsa, AngleStart.Ramp, 0.1)]
    public void TuningFindsFiveSixthsOfARingsEdgesAtAnyScale(Optimizer optimizer, AngleStart start, double tolerance)
    {
        foreach (double scale in (double[])[1e-3, 1, 400])
        {
            var qubo = new Qubo(8, Ring8.Terms.Select(term => term with { Weight = scale * term.Weight }), 6000 * scale);
            QaoaResult result = Qaoa.Tune(qubo, 2, new QaoaOptions { Optimizer = optimizer, Start = start });
            Assert.Equal(6000 - 8 * 5.0 / 6, result.Expectation / scale, tolerance);
            Assert.Equal(5.0 / 6, result.ApproximationRatio!.Value, tolerance);
            Assert.InRange(result.Evaluations, 1, 200);
            Assert.Equal(result.Expectation, Qaoa.Evaluate(qubo, result.Circuit.Gamma, result.Circuit.Beta).Expectation);
        }
    }

    [Fact]
    public void AnotherLayerNeverTunesWorse()
    {
        Qubo qubo = ScenarioCut.ToQubits(Scenario.CaseStudy, 16);
        var options = new QaoaOptions { Circuit = new CircuitOptions { Mixer = Mixer.XyRing } };
        var objective = new AngleObjective(new Ansatz(qubo, options.Circuit), options, null, default);
        double[] values = [.. new AngleTuner(objective, options).TuneEach(3).ToList().Select(objective.Value)];
        Assert.All(values.Zip(values.Skip(1)), pair => Assert.True(pair.Second <= pair.First + 1e-9));
        Assert.InRange(values[^1], 12, 179);
    }

    [Fact]
    public void TuningWorksWithoutAdjointGradientsAndOnAConstant()
    {
        Assert.Equal(
            -6,
            Qaoa.Tune(
                Ring8,
                1,
                new QaoaOptions { Backend = new CustomBackend.GateByGateBackend(), Optimizer = Optimizer.Bfgs }
            ).Expectation,
            1e-5
        );
        Assert.Equal(7, Qaoa.Tune(new Qubo(2, [], 7), 2, new QaoaOptions { CvarAlpha = 0.5 }).Cvar);
    }

    [Fact]
    public void OneSeedRepeatsItsShotsWhileEachEvaluationDrawsNewOnes()
    {
        static double[] TwoEvaluations(QaoaOptions options)
        {
            var objective = new AngleObjective(new Ansatz(Make.Qubo(3, 1)), options, null, default);
            return [objective.Value([0.3, -0.4]), objective.Value([0.3, -0.4])];
        }

        foreach (
            Func<int, QaoaOptions> seeded in (Func<int, QaoaOptions>[])
                [
                    seed => new() { Shots = 50, Seed = seed },
                    seed =>
                        new()
                        {
                            Backend = new QdkBackend
                            {
                                Noise = PauliNoise.Depolarizing(0.05),
                                Shots = 50,
                                Seed = seed,
                            },
                        },
                ]
        )
        {
            double[] first = TwoEvaluations(seeded(1));
            Assert.Equal(first, TwoEvaluations(seeded(1)));
            Assert.Equal(4, first.Union(TwoEvaluations(seeded(2))).Count());
        }
    }

    [Fact]
    public void SamplesFollowTheProbabilities()
    {
        using Distribution state = new StateVectorBackend().Run(new Ansatz(Make.Qubo(3, 1)).Bind([0.5], [-0.4]));
        IReadOnlyList<string> shots = state.Sample(100_000, 1);
        Assert.All(Make.AllStrings(3), z =>
            Assert.Equal(state.Probability(z), shots.Take(50_000).Count(shot => shot == z) / 5e4, 0.01)
        );
    }

    [Fact]
    public void NoiseFlipsBitsAtItsRateAndKeepsTheirOrder()
    {
        Circuit circuit = new Ansatz(
            new Qubo(3, []),
            new CircuitOptions
            {
                Mixer = Mixer.Warm,
                WarmStart = "100",
                WarmFlip = 0,
            }
        ).Bind([], []);
        double Kept(double rate) =>
            new QdkBackend { Noise = new PauliNoise(rate, 0, 0), Shots = 2000 }
                .Run(circuit)
                .Probability("100");
        Assert.Equal(1, Kept(0));

        // Each qubit meets the noise twice, at its rotation and at its measurement, and two flips cancel.
        Assert.Equal(Math.Pow(0.9 * 0.9 + 0.1 * 0.1, 3), Kept(0.1), 0.04);
    }

    [Fact]
    public void TheWarmStartFlipsEachBitWithItsProbability()
    {
        using Distribution start = new StateVectorBackend().Run(
            new Ansatz(Make.Qubo(3, 1), new CircuitOptions { Mixer = Mixer.Warm, WarmStart = "110" }).Bind([0], [0.8])
        );
        Assert.Equal(0.729, start.Probability("110"), 1e-12);
        Assert.Equal(0.081, start.Probability("010"), 1e-12);
        Circuit Bind(CircuitOptions options) => new Ansatz(Make.Qubo(3, 1), options).Bind([0.4], [-0.3]);
        Check.SameProbabilities(
            new StateVectorBackend().Run(Bind(new())),
            new StateVectorBackend().Run(Bind(new() { Mixer = Mixer.Warm, WarmFlip = 0.5 })),
            3
        );
    }

    [Fact]
    public void MisfitsAreClearErrors()
    {
        Check.Refused(() => Qaoa.Evaluate(Ring8, [0.1, 0.2], [0.3]), "gamma has 2 angles and beta has 1");
        Check.Refused(() => Qaoa.Evaluate(Ring8, [double.NaN], [0.3]), "gamma");
        Check.Refused(() => new Ansatz(new Qubo(3, []), new CircuitOptions { Mixer = Mixer.XyRing }), "one-hot groups");
        Check.Refused(() => new Ansatz(Ring8, new CircuitOptions { Mixer = Mixer.Warm, WarmStart = "01" }), "8 0s and 1s");
    }
}
