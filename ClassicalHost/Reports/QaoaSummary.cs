using QuantumRail.Optimization;
using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>A QAOA result in plain sentences and tables.</summary>
internal static class QaoaSummary
{
    public static IEnumerable<string> Setting(QaoaResult result)
    {
        Circuit circuit = result.Circuit;
        yield return $"{Spelling.Count(circuit.Qubo.Variables, "qubit")}, {Spelling.Count(circuit.Gamma.Length, "layer")}, "
            + $"{Names<Mixer>.Of(circuit.Ansatz.Options.Mixer)} mixer, on {result.Backend}"
            + (result.Shots is { } shots ? $", estimated from {Spelling.Count(shots, "shot")}." : ".");
        if (result.Optimizer is { } optimizer)
        {
            yield return $"Tuned by {Names<Optimizer>.Of(optimizer)} in {Spelling.Count(result.Evaluations, "evaluation")}.";
        }

        if (circuit.Gamma.Length > 0)
        {
            yield return $"--gamma {string.Join(',', circuit.Gamma.Select(Digits))} --beta {string.Join(',', circuit.Beta.Select(Digits))}";
        }
    }

    public static Table Figures(QaoaResult result)
    {
        // A mean that should be 0 comes out as rounding noise, on the scale of the weights.
        double noise = 1e-13 * result.Circuit.Qubo.Terms.Sum(term => Math.Abs(term.Weight));
        double? Energy(double? value) => Math.Abs(value ?? 1) < noise ? 0 * value : value;
        (string Name, double? Value)[] figures =
        [
            ("expectation", Energy(result.Expectation)),
            ($"CVaR at {result.Options.CvarAlpha.Text()}", result.Options.CvarAlpha < 1 ? Energy(result.Cvar) : null),
            ("optimum", Energy(result.Optimum)),
            ("probability of a valid answer", result.ValidProbability),
            ("probability of the optimum", result.OptimumProbability),
            ("approximation ratio", result.ApproximationRatio),
        ];
        return new Table(
            ["figure", "value"],
            [
                .. figures
                    .Where(figure => figure.Value is not null)
                    .Select(figure => new Cell[] { figure.Name, Digits(figure.Value!.Value) }),
            ]
        );
    }

    /// <summary>The likeliest strings and, if the QUBO came from a scenario, the schemes that they stand for.</summary>
    public static Table Top(QaoaResult result)
    {
        bool isRailway = SchemeNames.Fit(result.Circuit.Qubo);
        Cell[] Scheme(string bits) =>
            isRailway && SchemeNames.Describe(result.Circuit.Qubo, bits) is var (order, tracks) ? [order, tracks] : [];
        return new Table(
            ["bits", "probability", "energy", .. isRailway ? ["order", "tracks"] : (string[])[]],
            [
                .. result.Top.Select(outcome =>
                    (Cell[])[outcome.Bits, outcome.Probability, outcome.Energy, .. Scheme(outcome.Bits)]
                ),
            ]
        );
    }

    private static string Digits(double value) => (value + 0.0).Significant(6);
}
