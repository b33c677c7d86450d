using System.Diagnostics;
using MathNet.Numerics.Statistics;
using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>Uniform sampling of a formulation's one-hot strings. The same strings show how well energy follows cost.</summary>
internal sealed class UniformEntry(Contest contest, string formulation, ISchemeQubo encoding)
{
    /// <summary>Energies and costs that agree to this many decimals are ranked as ties.</summary>
    private const int Decimals = 6;

    /// <summary>Enough to fix a correlation to about 0.01, where most strings are valid.</summary>
    private const int StringsRanked = 10_000;

    private readonly Qubo qubo = encoding.Qubo;
    private readonly QuboProblem problem = new(encoding.Qubo, repair: null);

    /// <summary>Its time is that of decoding and simulating one sample.</summary>
    public Row Measure()
    {
        Row heading = contest.Heading(formulation, "uniform");
        double count = problem.Sizes.Aggregate(1.0, (product, size) => product * size);
        bool isListed = count <= Contest.MostListed;
        string[] strings = isListed ? AllStrings() : RandomStrings();

        // This comes first, so that the clock finds the code already compiled.
        int ranked = isListed ? strings.Length : StringsRanked;
        var correlations = new Row
        {
            ["rankCorrelation"] = RankCorrelation([.. strings.Take(ranked)]),
            ["validRankCorrelation"] = RankCorrelation([.. strings.Where(IsValid).Take(ranked)]),
        };

        var clock = Stopwatch.StartNew();
        Row chance = isListed
            ? contest.ExactChance(strings.Select(bits => (encoding.Decode(bits), 1 / count)))
            : contest.EstimatedChance(strings.Select(encoding.Decode));
        double seconds = clock.Elapsed.TotalSeconds / strings.Length;
        return new Row(heading, correlations, chance) { ["evaluations"] = 1, ["seconds"] = seconds };
    }

    private string[] AllStrings()
    {
        var basis = new Basis(problem.Digits);
        var strings = new string[basis.Count];
        var bits = new bool[qubo.Variables];
        for (int index = 0; index < strings.Length; index++)
        {
            basis.Decode(index, bits);
            strings[index] = BitString.Of(bits);
        }

        return strings;
    }

    private string[] RandomStrings()
    {
        var random = new SeededRandom(contest.Bench.Options.Seed);
        var strings = new string[Contest.Samples];
        for (int index = 0; index < strings.Length; index++)
        {
            int[] genes = Array.ConvertAll(problem.Sizes, random.Next);
            strings[index] = BitString.Of(problem.Bits(genes));
        }

        return strings;
    }

    private bool IsValid(string bits) => qubo.IsValid(BitString.Parse(bits, qubo.Variables, "sample"));

    /// <summary>Spearman's, of energy with simulated cost. Null unless both vary.</summary>
    private double? RankCorrelation(string[] strings)
    {
        double[] costs = [.. strings.Select(bits => Math.Round(contest.Cost(encoding.Decode(bits)), Decimals))];
        double[] energies = [.. strings.Select(bits => Math.Round(qubo.Energy(bits), Decimals))];
        bool bothVary = energies.Distinct().Count() > 1 && costs.Distinct().Count() > 1;
        return bothVary ? Correlation.Spearman(energies, costs) : null;
    }
}
