namespace QuantumRail.Conformance;

/// <summary>
/// What every backend must do. Derive a public class in an xunit project and return your backend from <see cref="Create"/>, and
/// the tests come free. Their expected values come from the formulas of QAOA, and from no backend.
/// </summary>
/// <remarks>
/// Only what a backend claims in its <see cref="IBackend.Capabilities"/> is asked of it.
/// It is given at most 14 variables, unless it has declined more.
/// A distribution is asked for strings only if it has them: see <see cref="Distribution.CanSample"/>.
/// Exact results must be right to 10^−9, and those with <see cref="Distribution.Shots"/> to within their sampling error.
/// Those of a truncated state must be as near as its <see cref="Distribution.Truncation"/> says.
/// </remarks>
public abstract class BackendConformance
{
    // The tests are internal, which xunit allows, so that their names and their number are no part of the API.

    [Fact]
    internal void HasANameAndRunsSomething()
    {
        IBackend backend = Create();
        Assert.False(string.IsNullOrWhiteSpace(backend.Name), "The backend has no name.");
        IEnumerable<Problem> problems = [Problems.OneQubit(), .. Enum.GetValues<Mixer>().Select(Problems.ForMixer)];
        Assert.True(
            problems.Any(problem => !Claims.Declines(backend, problem)),
            "The backend declines even the smallest circuits, so nothing can be checked."
        );
    }

    [Fact]
    internal void GivesTheRecordedValues()
    {
        foreach (RecordedCase recorded in RecordedCase.All())
        {
            IBackend backend = Create();
            Claims.Check(backend, recorded.Problem);
            if (!Claims.Declines(backend, recorded.Problem))
            {
                using Distribution outcomes = backend.Run(recorded.Problem.Bind());
                recorded.Check(outcomes);
            }
        }
    }

    [Theory]
    [InlineData(Mixer.X, Layout.AllToAll)]
    [InlineData(Mixer.X, Layout.Line)]
    [InlineData(Mixer.XyRing, Layout.AllToAll)]
    [InlineData(Mixer.XyRing, Layout.Line)]
    [InlineData(Mixer.XyComplete, Layout.AllToAll)]
    [InlineData(Mixer.XyComplete, Layout.Line)]
    [InlineData(Mixer.XyGrover, Layout.AllToAll)]
    [InlineData(Mixer.XyGrover, Layout.Line)]
    [InlineData(Mixer.Warm, Layout.AllToAll)]
    [InlineData(Mixer.Warm, Layout.Line)]
    internal void GivesTheTextbookState(Mixer mixer, Layout layout) => Claims.Check(Create(), Problems.ForMixer(mixer, layout));

    [Fact]
    internal void LetsTheXMixerLeaveOneHotGroups() => Claims.Check(Create(), Problems.XMixerOnGroups());

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    internal void MixesRingsOfOddLength(int layers) => Claims.Check(Create(), Problems.OddRings(layers));

    [Fact]
    internal void KeepsTwoProblemsOfOneShapeApart()
    {
        IBackend backend = Create();
        Problem first = Problems.Small(seed: 1);
        Problem second = Problems.Small(seed: 2);
        Claims.Check(backend, first);
        Claims.Check(backend, second);
        if (Claims.Declines(backend, first) || Claims.Declines(backend, second))
        {
            return;
        }

        // A result must outlast the runs that follow it.
        using Distribution firstOutcomes = backend.Run(first.Bind());
        using Distribution secondOutcomes = backend.Run(second.Bind());
        Claims.CheckOutcomes(first, firstOutcomes);
        Claims.CheckOutcomes(second, secondOutcomes);
    }

    [Fact]
    internal void GivesEachGradientThatItClaims()
    {
        IBackend backend = Create();
        Problem[] problems = [Problems.Small(seed: 1), .. Enum.GetValues<Mixer>().Select(Problems.ForMixer)];
        foreach ((Quantities kind, double? eta) in Claims.GradientsOf(backend))
        {
            bool IsGiven(Problem problem) =>
                !Claims.Declines(backend, problem) && backend.Gradient(problem.Bind(), eta, default) is not null;
            Assert.True(problems.Any(IsGiven), $"The backend claims {kind}, and gives it for no circuit.");
        }
    }

    [Theory]
    [InlineData(Mixer.X)]
    [InlineData(Mixer.XyRing)]
    internal void GivesTheObservablesIfItClaimsTo(Mixer mixer) => Claims.CheckObservables(Create(), Problems.ForMixer(mixer));

    [Fact]
    internal void RunsTheQSharpThatItIsGiven() => Claims.Check(Create(), Problems.SmallWithOwnKernels());

    [Fact]
    internal void RefusesAHugeCircuitIfItDeclinesIt()
    {
        IBackend backend = Create();
        Problem huge = Problems.Huge();
        if (Claims.Declines(backend, huge))
        {
            Claims.CheckRefusal(backend, huge);
        }
    }

    [Fact]
    internal void AddsTheGivenNoiseIfItClaimsTo()
    {
        if (Create() is { Capabilities.TakesNoise: true } backend)
        {
            NoiseClaims.CheckRates(backend, new PauliNoise(x: 0.06, y: 0.04, z: 0));
            NoiseClaims.CheckRates(backend, new PauliNoise(x: 0, y: 0, z: 0.1));
            NoiseClaims.CheckSeeding(backend);
        }
    }

    /// <summary>A new instance of the backend to test. One that samples should have a fixed seed.</summary>
    protected abstract IBackend Create();
}
