using System.Collections.Immutable;
using System.Numerics;

namespace QuantumRail.Conformance;

/// <summary>
/// The state Π exp(−iβM) exp(−iγE) |start⟩, computed from its definition, with no Q#, no gate list and no Ising form.
/// Variable j is bit j of an amplitude's index.
/// </summary>
internal sealed class TextbookState
{
    private readonly int variables;
    private readonly CircuitOptions options;
    private readonly ImmutableArray<ImmutableArray<int>> groups = [];
    private readonly int[] ungrouped;
    private readonly Complex[] amplitudes;

    /// <summary>The starting state of the options' mixer.</summary>
    public TextbookState(Qubo qubo, CircuitOptions options)
    {
        this.options = options;
        variables = qubo.Variables;
        if (options.Mixer is Mixer.XyRing or Mixer.XyComplete or Mixer.XyGrover)
        {
            groups = qubo.OneHot;
        }

        ungrouped = [.. Enumerable.Range(0, variables).Except(groups.SelectMany(group => group))];
        Energies = [.. Indices.Select(index => Energy(qubo, index))];
        amplitudes = [.. Indices.Select(StartingAmplitude)];
    }

    public IEnumerable<int> Indices => Enumerable.Range(0, 1 << variables);

    public double[] Energies { get; }

    /// <summary>The bit string of an index, variable 0 first.</summary>
    public string Bits(int index) => string.Concat(Enumerable.Range(0, variables).Select(j => IsOne(index, j) ? '1' : '0'));

    public double Probability(int index) => Math.Pow(amplitudes[index].Magnitude, 2);

    public double MeanEnergy() => Indices.Sum(index => Probability(index) * Energies[index]);

    /// <summary>The mean energy or, given η, the Gibbs objective.</summary>
    public double Objective(double? eta) =>
        eta is { } known
            ? -Math.Log(Indices.Sum(index => Probability(index) * Math.Exp(-known * Energies[index])))
            : MeanEnergy();

    /// <summary>The mean of the product of Z on some variables.</summary>
    public double MeanOfZ(params int[] some) =>
        Indices.Sum(index => Probability(index) * Math.Pow(-1, some.Count(variable => IsOne(index, variable))));

    /// <summary>|⟨this|other⟩|, which is 1 if they differ by a global phase alone.</summary>
    public double Overlap(Complex[] other) =>
        amplitudes.Zip(other, (own, theirs) => Complex.Conjugate(own) * theirs).Aggregate(Complex.Add).Magnitude;

    public double EnergyVariance()
    {
        double mean = MeanEnergy();
        return Indices.Sum(index => Probability(index) * Math.Pow(Energies[index] - mean, 2));
    }

    /// <summary>Applies exp(−iγE).</summary>
    public void ApplyCost(double gamma)
    {
        foreach (int index in Indices)
        {
            amplitudes[index] *= Complex.FromPolarCoordinates(1, -gamma * Energies[index]);
        }
    }

    /// <summary>Applies exp(−iβM).</summary>
    public void ApplyMixer(double beta)
    {
        foreach (int variable in ungrouped)
        {
            RotateAboutStartingAxis(variable, beta);
        }

        foreach (ImmutableArray<int> group in groups)
        {
            if (options.Mixer == Mixer.XyGrover)
            {
                ApplyGrover(group, beta);
                continue;
            }

            var edges = options.Mixer == Mixer.XyRing ? RingEdges(group.Length) : CompleteEdges(group.Length);
            foreach ((int a, int b) in edges)
            {
                ApplyXy(group[a], group[b], beta);
            }
        }
    }

    private static bool IsOne(int index, int variable) => (index & (1 << variable)) != 0;

    private static double Energy(Qubo qubo, int index) =>
        qubo.Offset + qubo.Terms.Where(term => IsOne(index, term.I) && IsOne(index, term.J)).Sum(term => term.Weight);

    /// <summary>The even edges, the odd edges, and the closing edge, which a ring of two does not have.</summary>
    private static List<(int A, int B)> RingEdges(int size)
    {
        IEnumerable<int> starts = Enumerable.Range(0, size - 1).OrderBy(a => a % 2);
        List<(int A, int B)> edges = [.. starts.Select(a => (a, a + 1))];
        if (size > 2)
        {
            edges.Add((size - 1, 0));
        }

        return edges;
    }

    /// <summary>Every pair, in the order of (a + b) mod size. Pairs that tie share no variable, so they commute.</summary>
    private static List<(int A, int B)> CompleteEdges(int size) =>
        [.. from b in Enumerable.Range(0, size) from a in Enumerable.Range(0, b) orderby (a + b) % size select (a, b)];

    /// <summary>A W state on each group, and an independent qubit for each other variable.</summary>
    private Complex StartingAmplitude(int index)
    {
        double probability = 1;
        foreach (ImmutableArray<int> group in groups)
        {
            bool isOneHot = group.Count(variable => IsOne(index, variable)) == 1;
            if (!isOneHot)
            {
                return Complex.Zero;
            }

            probability /= group.Length;
        }

        foreach (int variable in ungrouped)
        {
            double ofOne = StartingProbabilityOfOne(variable);
            probability *= IsOne(index, variable) ? ofOne : 1 - ofOne;
        }

        return Math.Sqrt(probability);
    }

    private double StartingProbabilityOfOne(int variable)
    {
        if (options.Mixer != Mixer.Warm)
        {
            return 0.5;
        }

        return options.WarmStart![variable] == '1' ? 1 - options.WarmFlip : options.WarmFlip;
    }

    /// <summary>Applies exp(−iβ(xX + zZ)), where (x, 0, z) is the starting Bloch vector. For |+⟩ it is exp(−iβX).</summary>
    private void RotateAboutStartingAxis(int variable, double beta)
    {
        double z = 1 - 2 * StartingProbabilityOfOne(variable);
        double x = Math.Sqrt(1 - z * z);
        foreach (int zero in Indices.Where(index => !IsOne(index, variable)))
        {
            int one = zero | (1 << variable);
            Rotate(zero, one, x, z, beta);
        }
    }

    /// <summary>Applies I + (exp(−iβ) − 1)|W⟩⟨W|, which adds the same multiple of their mean to a group's values.</summary>
    private void ApplyGrover(ImmutableArray<int> group, double beta)
    {
        Complex factor = Complex.FromPolarCoordinates(1, -beta) - 1;
        foreach (int rest in Indices.Where(index => !group.Any(variable => IsOne(index, variable))))
        {
            int[] values = [.. group.Select(variable => rest | (1 << variable))];
            Complex mean = values.Aggregate(Complex.Zero, (sum, index) => sum + amplitudes[index]) / values.Length;
            foreach (int index in values)
            {
                amplitudes[index] += factor * mean;
            }
        }
    }

    /// <summary>Applies exp(−iβ(XX + YY)/2), which acts on |10⟩ and |01⟩ as exp(−iβX) does on a qubit.</summary>
    private void ApplyXy(int a, int b, double beta)
    {
        foreach (int index in Indices.Where(index => IsOne(index, a) && !IsOne(index, b)))
        {
            int exchanged = index ^ (1 << a) ^ (1 << b);
            Rotate(index, exchanged, x: 1, z: 0, beta);
        }
    }

    /// <summary>Multiplies two amplitudes by the matrix cos β − i sin β (xX + zZ).</summary>
    private void Rotate(int first, int second, double x, double z, double beta)
    {
        Complex u = amplitudes[first];
        Complex v = amplitudes[second];
        var minusISine = new Complex(0, -Math.Sin(beta));
        amplitudes[first] = Math.Cos(beta) * u + minusISine * (z * u + x * v);
        amplitudes[second] = Math.Cos(beta) * v + minusISine * (x * u - z * v);
    }
}
