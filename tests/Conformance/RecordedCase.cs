using System.Text.Json.Nodes;

namespace QuantumRail.Conformance;

/// <summary>A circuit with values from a separate implementation, some of which are also published results.</summary>
internal sealed record RecordedCase(Problem Problem, double MeanEnergy, Dictionary<string, double> Probabilities)
{
    public static IEnumerable<RecordedCase> All() =>
        JsonNode.Parse(Resources.Text("qaoa.json"))!.AsArray().Select(entry => Parse(entry!));

    public void Check(Distribution outcomes)
    {
        double tolerance = Tolerance.OfMeanEnergy(Problem.State(), outcomes);
        Tolerance.Check(MeanEnergy, outcomes.Expectation(), tolerance, $"{Problem.Name}: the recorded mean energy");
        if (!outcomes.CanSample)
        {
            return;
        }

        double ofTruncation = Tolerance.OfTruncation(outcomes);
        foreach ((string bits, double probability) in Probabilities)
        {
            double actual = outcomes.Probability(bits);
            Tolerance.CheckProbability(probability, actual, outcomes.Shots, $"{Problem.Name}: {bits}", ofTruncation);
        }
    }

    private static RecordedCase Parse(JsonNode entry)
    {
        var ansatz = new Ansatz(Qubo.Parse(entry["qubo"]!.ToJsonString()));
        var problem = new Problem((string)entry["name"]!, ansatz, Numbers(entry["gamma"]!), Numbers(entry["beta"]!));
        JsonObject probabilities = entry["probabilities"]?.AsObject() ?? [];
        return new RecordedCase(
            problem,
            (double)entry["expectation"]!,
            probabilities.ToDictionary(outcome => outcome.Key, outcome => (double)outcome.Value!)
        );
    }

    private static double[] Numbers(JsonNode list) => [.. list.AsArray().Select(number => (double)number!)];
}
