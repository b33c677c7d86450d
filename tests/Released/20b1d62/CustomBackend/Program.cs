using CustomBackend;
using QuantumRail.Optimization;
using QuantumRail.Simulation;

var options = new SolveOptions { Algorithm = Algorithm.QpsoQaoa, Backend = new GateByGateBackend() };
SolveResult result = Scheduler.Solve(Scenario.CaseStudy, options);
Console.WriteLine($"Cost {result.Cost.Total}, with {result.Refinement.Circuits} circuits run on {options.Backend.Name}.");
