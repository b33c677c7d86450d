using System.Text.Json.Nodes;
using Extensions;

namespace QuantumRail.Tests;

/// <summary>The seams, used from outside the libraries as <c>examples/Extensions</c> does.</summary>
public class ExtensionTests
{
    private static readonly SolveOptions Own = new()
    {
        Objective = Objective.Qubo,
        Formulation = new TwoTrackFormulation(),
        FrontStage = new FrontStageOptions { Custom = new OneGuess() },
    };

    [Fact]
    public void ABackendAFormulationAFrontStageAndARefinerFromOutsideSolveTogether()
    {
        var backend = new AdjointBackend();
        var refinement = new RefinementOptions { Custom = new LikeliestRefiner(backend), Patience = 1 };
        SolveResult result = Scheduler.Solve(Scenario.CaseStudy, Own with { Refinement = refinement });

        // Five trains on one track make ten pairs, and split three to two they make four. Each pair costs five minutes.
        Assert.Equal(2 * 50, result.FrontStageValue);
        Assert.Equal(2 * 20, result.FinalValue);
        Assert.Equal(Simulator.Run(Scenario.CaseStudy, result.Scheme).Cost, result.Cost);
        Assert.Equal(0, result.Conflicts);
        Assert.InRange(backend.Gradients, 1, result.Refinement.Circuits);
        Assert.Null(result.Algorithm);

        JsonNode json = JsonNode.Parse(result.ToJson())!;
        Assert.Equal("one-guess", (string?)json["algorithm"]);
        Assert.Equal("two-tracks", (string?)json["formulation"]);
        Assert.Equal("likeliest", (string?)json["refinement"]!["refiner"]);
    }

    [Fact]
    public void ARefinerMayOfferNothing()
    {
        SolveResult result = Scheduler.Solve(Scenario.CaseStudy, Own with { Refinement = Offering() });
        Assert.Equal(result.FrontStageValue, result.FinalValue);
        Assert.Equal(2 * new RefinementOptions().Patience, result.Refinement.Rounds);
    }

    [Fact]
    public void MistakesOfAnExtensionAreNamed()
    {
        Scenario scenario = Scenario.CaseStudy;
        Check.Refused(() => Scheduler.Solve(scenario, Own with { Refinement = Offering("01") }), "\"fixed\"", "5 0s and 1s");
        Check.Refused(() => Scheduler.Solve(scenario, Own with { Objective = Objective.Simulation }), "`Objective = qubo`");
        Check.Refused(() => Scheduler.Refine(scenario, Make.Scheme(scenario, 1), Own), "\"two-tracks\" has no string");
    }

    private static RefinementOptions Offering(params string[] strings) => new() { Custom = new FixedRefiner(strings) };

    private sealed class FixedRefiner(string[] strings) : IRefiner
    {
        public string Name => "fixed";

        public Proposal Propose(Window window, long seed, CancellationToken cancellation) => new(strings);
    }
}
