using System.Text.Json.Nodes;
using QuantumRail.Optimization;
using QuantumRail.Quantum;
using QuantumRail.Reports;

namespace QuantumRail.Cli;

internal sealed class QuboSolveCommand : ToolCommand
{
    public QuboSolveCommand()
        : base(
            "solve",
            "Search any QUBO for its best string.",
            "qubo solve examples/two-trains.qubo.json",
            "qubo solve examples/two-trains.qubo.json --algorithm ga"
        )
    {
        QuboFlags.AddInput(this);
        SearchFlags.AddTo(this);
    }

    public override void Run(Call call)
    {
        SearchOptions options = SearchFlags.Read(call, new SearchOptions());
        QuboFile file = QuboFlags.File(call);
        int sign = file.Maximized ? -1 : 1;
        QuboResult result = QuboSolver.Solve(file.Qubo, options, SearchFlags.Progress(call, sign), call.Cancellation);
        Algorithm algorithm = result.Options.Algorithm!.Value;
        (double energy, double front, double refined) = (
            sign * result.Energy + 0.0,
            sign * result.Part.FrontCost + 0.0,
            sign * result.Part.Best.Cost + 0.0
        );
        if (call.WantsJson)
        {
            call.Terminal.Json(
                new JsonObject
                {
                    ["format"] = JsonFile.Format,
                    ["algorithm"] = Names<Algorithm>.Of(algorithm),
                    ["sense"] = file.Maximized ? "max" : "min",
                    ["energy"] = energy,
                    ["bits"] = result.Bits,
                    ["hiddenGroups"] = result.HiddenGroups,
                    ["frontStage"] = new JsonObject { ["evaluations"] = result.Part.FrontEvaluations, ["value"] = front },
                    ["refinement"] = ResultJson.Of(
                        result.Refinement,
                        HybridSearch.IsHybrid(algorithm) ? result.Options : null,
                        refined
                    ),
                    ["interrupted"] = result.Interrupted,
                }
            );
            return;
        }

        call.Terminal.Paragraph(
            $"{(file.Maximized ? "Highest" : "Lowest")} energy found: {energy.Rounded(9)}{(result.Interrupted ? " (interrupted)" : "")}",
            result.Bits
        );
        call.Terminal.Paragraph(
            new[]
            {
                result.HiddenGroups > 0 ? $"Found {Spelling.Count(result.HiddenGroups, "one-hot group")} in the matrix." : null,
                SolveSummary.FrontStage(algorithm, $"energy {front.Rounded(9)}", result.Part.FrontEvaluations),
                HybridSearch.IsHybrid(algorithm)
                    ? SolveSummary.Refinement(
                        result.Refinement,
                        result.Options,
                        $"energy {refined.Rounded(9)}",
                        result.Interrupted
                    )
                    : null,
            }.OfType<string>()
        );
    }
}
