using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>Forms one window: whole genes, grown along the couplings from a random one, with the rest clamped.</summary>
/// <param name="problem">The QUBO and its genes.</param>
/// <param name="current">The answer that the window changes.</param>
/// <param name="qubits">The most variables that it may have.</param>
internal sealed class GeneWindow(QuboProblem problem, int[] current, int qubits)
{
    private readonly List<int> genes = [];

    // The variable that each qubit stands for.
    private readonly List<int> variables = [];

    // A gene is listed once for each gene of the window that it is coupled to, so the best connected are the likeliest next.
    private readonly List<int> neighbours = [];

    /// <summary>The window, or null if no gene fits.</summary>
    public Window? Choose(SeededRandom random)
    {
        List<int> candidates = Candidates();
        if (candidates.Count == 0)
        {
            return null;
        }

        while (candidates.Count > 0)
        {
            Add(candidates[random.Next(candidates.Count)]);
            candidates = Candidates();
        }

        bool[] bits = problem.Bits(current);
        IEnumerable<int> oneHotGenes = genes.Where(gene => !problem.Digits[gene].Contains(QuboProblem.NoVariable));
        Qubo clamped = problem.Links.Qubo.Clamp(variables, bits, oneHotGenes.Select(VariablesOf));
        string start = BitString.Of([.. variables.Select(variable => bits[variable])]);
        return new Window(clamped, start, Apply, 0);
    }

    /// <summary>The neighbours that still fit or, if there are none, any genes that do.</summary>
    private List<int> Candidates()
    {
        List<int> near = neighbours.FindAll(Fits);
        return near.Count > 0 ? near : [.. problem.Movable.Where(Fits)];
    }

    private bool Fits(int gene) =>
        problem.Sizes[gene] > 1 && !genes.Contains(gene) && variables.Count + VariablesOf(gene).Count() <= qubits;

    private void Add(int gene)
    {
        genes.Add(gene);
        variables.AddRange(VariablesOf(gene));
        IEnumerable<Neighbourhood.Link> links = VariablesOf(gene).SelectMany(variable => problem.Links.Of(variable).ToArray());
        neighbours.AddRange(links.Select(link => problem.GeneOf[link.Other]).Distinct());
    }

    private IEnumerable<int> VariablesOf(int gene) => problem.Digits[gene].Where(variable => variable != QuboProblem.NoVariable);

    private int[] Apply(string sample)
    {
        int[] changed = [.. current];
        foreach (int gene in genes)
        {
            changed[gene] = SampledValue(gene, sample);
        }

        return problem.Repaired(changed);
    }

    /// <summary>A sample may give a group no 1, or several. The first new value that it offers is taken, if any.</summary>
    private int SampledValue(int gene, string sample)
    {
        for (int value = 0; value < problem.Sizes[gene]; value++)
        {
            if (value != current[gene] && Offers(sample, gene, value))
            {
                return value;
            }
        }

        return current[gene];
    }

    private bool Offers(string sample, int gene, int value)
    {
        bool IsOne(int variable) => sample[variables.IndexOf(variable)] == '1';

        int chosen = problem.Digits[gene][value];
        return chosen == QuboProblem.NoVariable ? !VariablesOf(gene).Any(IsOne) : IsOne(chosen);
    }
}
