using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// The classical control. The chance of some values is proportional to exp(−η·Ē), where Ē is the mean energy given them, with all
/// other digits uniformly random. For small η the likeliest substitution is the greedy one, which lowers that mean the most.
/// </summary>
internal sealed class MeanFieldChances : IDigitChances
{
    private readonly DigitGraph graph;
    private readonly double eta;

    /// <summary>By digit and value, Ē up to a constant of the digit's.</summary>
    private readonly double[][] means;

    /// <param name="graph">The problem, which must have a coupling.</param>
    /// <param name="sharpness">η times the largest coupling.</param>
    public MeanFieldChances(DigitGraph graph, double sharpness)
    {
        this.graph = graph;
        means = Array.ConvertAll(graph.Digits, digit => new double[digit.Length]);
        double largestCoupling = 0;
        foreach ((int i, int j, double weight) in graph.Observables.SelectMany(observable => observable.Terms))
        {
            if (i == j)
            {
                means[graph.DigitOf[i]][graph.ValueOf[i]] += weight;
                continue;
            }

            means[graph.DigitOf[i]][graph.ValueOf[i]] += weight / means[graph.DigitOf[j]].Length;
            means[graph.DigitOf[j]][graph.ValueOf[j]] += weight / means[graph.DigitOf[i]].Length;
            largestCoupling = Math.Max(largestCoupling, Math.Abs(weight));
        }

        eta = sharpness / largestCoupling;
    }

    public double[] Of(int digit) => Boltzmann(means[digit]);

    public double[,] Of(Observable coupling)
    {
        double[] ofRows = [.. means[coupling.Digits[0]]];
        double[] ofColumns = [.. means[coupling.Digits[1]]];
        var energies = new double[ofRows.Length * ofColumns.Length];

        // The couplings between the two count as they are, in place of their means.
        foreach ((int i, int j, double weight) in coupling.Terms)
        {
            energies[graph.ValueOf[i] * ofColumns.Length + graph.ValueOf[j]] = weight;
            ofRows[graph.ValueOf[i]] -= weight / ofColumns.Length;
            ofColumns[graph.ValueOf[j]] -= weight / ofRows.Length;
        }

        for (int cell = 0; cell < energies.Length; cell++)
        {
            energies[cell] += ofRows[cell / ofColumns.Length] + ofColumns[cell % ofColumns.Length];
        }

        var chances = new double[ofRows.Length, ofColumns.Length];
        Buffer.BlockCopy(Boltzmann(energies), 0, chances, 0, energies.Length * sizeof(double));
        return chances;
    }

    private double[] Boltzmann(double[] energies)
    {
        double lowest = energies.Min();
        double[] weights = Array.ConvertAll(energies, energy => Math.Exp(-eta * (energy - lowest)));
        double total = weights.Sum();
        return Array.ConvertAll(weights, weight => weight / total);
    }
}
