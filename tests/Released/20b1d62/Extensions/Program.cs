using Extensions;
using QuantumRail.Optimization;
using QuantumRail.Simulation;

var backend = new AdjointBackend();
var options = new SolveOptions
{
    Objective = Objective.Qubo,
    Formulation = new TwoTrackFormulation(),
    FrontStage = new FrontStageOptions { Custom = new OneGuess() },
    Refinement = new RefinementOptions { Custom = new LikeliestRefiner(backend), Patience = 2 },
};
SolveResult result = Scheduler.Solve(Scenario.CaseStudy, options);
Console.WriteLine($"Energy {result.FrontStageValue} after the front stage, and {result.FinalValue} after refinement.");
Console.WriteLine($"Cost {result.Cost.Total}, with {result.Conflicts} conflicts.");
Console.WriteLine($"{result.Refinement.Circuits} circuits ran on {backend.Name}, which gave {backend.Gradients} gradients.");
