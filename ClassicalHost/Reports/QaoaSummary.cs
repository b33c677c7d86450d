using System.Globalization;
using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>A QAOA result in plain sentences and one table.</summary>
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
        (string Name, double? Value)[] figures =
        [
            ("expectation", result.Expectation),
            ($"CVaR at {result.CvarAlpha.Text()}", result.CvarAlpha < 1 ? result.Cvar : null),
            ("optimum", result.Optimum),
            ("probability of a valid answer", result.ValidProbability),
            ("probability of the optimum", result.OptimumProbability),
            ("approximation ratio", result.ApproximationRatio),
        ];
        return new Table(["figure", "value"], [.. figures.Where(figure => figure.Value is not null).Select(figure => new Cell[] { figure.Name, Digits(figure.Value!.Value) })]);
    }

    private static string Digits(double value) => (value + 0.0).ToString("G6", CultureInfo.InvariantCulture).Replace('E', 'e');
}
