using QuantumRail.Conformance;
using Xunit.Sdk;

namespace QuantumRail.Tests;

/// <summary>Shows that the conformance suite fails backends that are wrong on purpose, and for the right reason.</summary>
public class ConformanceFailureTests
{
    [Fact]
    public void AWrongBitOrderFails()
    {
        var suite = new Suite(new FakeBackend(FakeBackend.RunBigEndian));
        Fails(suite.GivesTheRecordedValues, "the probability");
        Fails(suite.LetsTheXMixerLeaveOneHotGroups, "the probability");
    }

    [Fact]
    public void AWrongBitOrderInShotsFails()
    {
        var suite = new Suite(new FakeBackend(circuit => FakeBackend.Sample(circuit, bits => string.Concat(bits.Reverse()))));
        Fails(suite.GivesTheRecordedValues, "the probability");
    }

    [Fact]
    public void OneImpossibleShotAmongManyFails()
    {
        static Distribution Leak(Circuit circuit)
        {
            using Distribution exact = FakeBackend.RunCorrectly(circuit);
            return Distribution.FromShots(circuit, [.. exact.Sample(10_000, seed: 1), "00000000"]);
        }

        Fails(() => new Suite(new FakeBackend(Leak)).MixesRingsOfOddLength(layers: 1), "00000000: the probability");
    }

    [Fact]
    public void ARingInPlaceOfTheCompleteMixerFails()
    {
        var suite = new Suite(Altering(options => options with { Mixer = Mixer.XyRing }));
        suite.GivesTheTextbookState(Mixer.XyRing, Layout.AllToAll);
        Fails(() => suite.GivesTheTextbookState(Mixer.XyComplete, Layout.AllToAll), "the probability");
    }

    [Fact]
    public void IgnoringTheUsersQSharpFails()
    {
        var suite = new Suite(Altering(options => options with { Kernels = Kernels.BuiltIn }));
        suite.KeepsTwoProblemsOfOneShapeApart();
        Fails(suite.RunsTheQSharpThatItIsGiven, "the probability");
    }

    [Fact]
    public void KeepingTheFirstProblemsWeightsFails()
    {
        Circuit? first = null;
        Distribution RunTheFirstAgain(Circuit circuit)
        {
            first ??= circuit;
            return FakeBackend.RunCorrectly(first);
        }

        Fails(new Suite(new FakeBackend(RunTheFirstAgain)).KeepsTwoProblemsOfOneShapeApart, "small QUBO 2");
    }

    [Fact]
    public void AWrongGradientFails()
    {
        static Action With(Func<double[], double[]> change) =>
            new Suite(new FakeGradientBackend(change)).KeepsTwoProblemsOfOneShapeApart;

        With(gradient => gradient)();
        Fails(With(gradient => [gradient[1], gradient[0]]), "Gradient[0]");
        Fails(With(gradient => [gradient[0], 1.001 * gradient[1]]), "Gradient[1]");
        Fails(With(gradient => [gradient[0], double.NaN]), "Gradient[1]");
        Fails(With(gradient => [gradient[0]]), "should have 2");
    }

    [Fact]
    public void AGradientThatIsClaimedAndNeverGivenFails()
    {
        new Suite(new ClaimingBackend((_, gradient) => gradient)).GivesEachGradientThatItClaims();
        Fails(new Suite(new ClaimingBackend((_, _) => null)).GivesEachGradientThatItClaims, "claims Gradient");
        var withoutGibbs = new ClaimingBackend((eta, gradient) => eta is null ? gradient : null);
        Fails(new Suite(withoutGibbs).GivesEachGradientThatItClaims, "claims GibbsGradient");
    }

    [Fact]
    public void WrongObservablesAndAWrongStateFail()
    {
        var suite = new Suite(new GuessingBackend());
        Fails(() => suite.GivesTheObservablesIfItClaimsTo(Mixer.X), "marginal 0");
        Fails(suite.KeepsTwoProblemsOfOneShapeApart, "the overlap of State");
    }

    [Fact]
    public void AWrongGibbsGradientFails()
    {
        var halved = new ClaimingBackend((eta, gradient) => eta is null ? gradient : [.. gradient.Select(slope => slope / 2)]);
        Fails(new Suite(halved).KeepsTwoProblemsOfOneShapeApart, "GibbsGradient[0]");
    }

    [Fact]
    public void AnExpectationWithoutTheOffsetFails()
    {
        new Suite(new FakeExpectationBackend(addsOffset: true)).KeepsTwoProblemsOfOneShapeApart();
        Fails(new Suite(new FakeExpectationBackend(addsOffset: false)).KeepsTwoProblemsOfOneShapeApart, "Mean is");
    }

    [Fact]
    public void ABackendThatListsNoStringsIsHeldToWhatItGives()
    {
        new Suite(new MeanOnlyBackend()).GivesTheRecordedValues();
        Fails(new Suite(new MeanOnlyBackend(error: 1e-6)).GivesTheRecordedValues, "the mean energy of Run");

        new Suite(new SamplerOnlyBackend()).KeepsTwoProblemsOfOneShapeApart();
        var reversed = new SamplerOnlyBackend(bits => string.Concat(bits.Reverse()));
        Fails(new Suite(reversed).KeepsTwoProblemsOfOneShapeApart, "sampled");
    }

    [Fact]
    public void ADeclinedCircuitMustBeRefusedAsBadInput()
    {
        var runsAnyway = new Suite(new FakeLimitedBackend(mostVariables: 2, FakeBackend.RunCorrectly));
        Fails(runsAnyway.KeepsTwoProblemsOfOneShapeApart, "It threw nothing");

        var crashes = new Suite(new FakeLimitedBackend(mostVariables: 20, _ => throw new OverflowException()));
        Fails(crashes.RefusesAHugeCircuitIfItDeclinesIt, nameof(OverflowException));
    }

    [Fact]
    public void DecliningEverythingFails()
    {
        var suite = new Suite(new FakeLimitedBackend(mostVariables: 0, _ => throw new InputException("too large")));
        Fails(suite.HasANameAndRunsSomething, "nothing can be checked");
    }

    [Fact]
    public void ABackendThatHasNotDeclinedAHugeCircuitIsNeverHandedOne()
    {
        static Distribution Crash(Circuit circuit) => throw new OverflowException();

        Assert.Null(Record.Exception(new Suite(new FakeBackend(Crash)).RefusesAHugeCircuitIfItDeclinesIt));
        Assert.Null(Record.Exception(new Suite(new FakeLimitedBackend(int.MaxValue, Crash)).RefusesAHugeCircuitIfItDeclinesIt));
    }

    [Fact]
    public void MissingOrMixedUpNoiseFails()
    {
        var silent = new FakeNoisyBackend((_, shots, seed) => Sampler(shots, seed));
        Fails(new Suite(silent).AddsTheGivenNoiseIfItClaimsTo, "the probability is 1,");

        var mixedUp = new FakeNoisyBackend(
            (noise, shots, seed) =>
                new QdkBackend { Noise = new PauliNoise(noise.Z, noise.Y, noise.X), Shots = shots, Seed = seed }
        );
        Fails(new Suite(mixedUp).AddsTheGivenNoiseIfItClaimsTo, "the probability");
    }

    [Fact]
    public void NoiseThatMisusesItsSeedFails()
    {
        var repeatsItsShots = new FakeNoisyBackend((_, shots, seed) => Sampler(shots, seed));
        Fails(() => NoiseClaims.CheckSeeding(repeatsItsShots), "new shots");

        var random = new Random(1);
        var ignoresItsSeed = new FakeNoisyBackend((_, shots, _) => Sampler(shots, random.Next()));
        Fails(() => NoiseClaims.CheckSeeding(ignoresItsSeed), "One seed");
    }

    private static void Fails(Action test, string reason) =>
        Assert.Contains(reason, Assert.ThrowsAny<XunitException>(test).Message, StringComparison.Ordinal);

    private static FakeBackend Sampler(int shots, long seed) =>
        new(circuit => FakeBackend.Sample(circuit, bits => bits, shots, seed));

    /// <summary>A backend that runs each circuit with other options than it was given.</summary>
    private static FakeBackend Altering(Func<CircuitOptions, CircuitOptions> change) =>
        new(circuit =>
        {
            var altered = new Ansatz(circuit.Qubo, change(circuit.Ansatz.Options));
            return FakeBackend.RunCorrectly(altered.Bind(circuit.Gamma, circuit.Beta));
        });

    /// <summary>It is private, so xunit does not run it by itself.</summary>
    private sealed class Suite(IBackend backend) : BackendConformance
    {
        protected override IBackend Create() => backend;
    }
}
