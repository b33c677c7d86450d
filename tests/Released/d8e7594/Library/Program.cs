using QuantumRail.Optimization;
using QuantumRail.Reports;
using QuantumRail.Simulation;

var scenario = Scenario.Load("line.json");
var result = Scheduler.Solve(scenario, new SolveOptions { Algorithm = Algorithm.QpsoQaoa });
Console.WriteLine($"{result.Cost.Total} after {result.Refinement.Circuits} circuits");
result.WriteTo("results");
