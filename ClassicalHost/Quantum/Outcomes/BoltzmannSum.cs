using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using static QuantumRail.Quantum.ComplexSpan;

namespace QuantumRail.Quantum;

/// <summary>
/// Σ p·exp(−ηE) over some strings, held relative to their lowest energy so that it neither overflows nor vanishes: the
/// log-sum-exp method. Impossible strings are left out. Their probability is rounding noise, which a low energy would otherwise
/// weight above all else.
/// </summary>
/// <param name="Eta">η, at least 0.</param>
/// <param name="Lowest">The lowest energy of a possible string, or +∞ if there is none.</param>
/// <param name="Relative">Σ p·exp(−η(E − Lowest)).</param>
internal readonly record struct BoltzmannSum(double Eta, double Lowest, double Relative)
{
    /// <summary>As large as a weight may be, so that η·E is finite.</summary>
    public const double LargestEta = Qubo.LargestWeight;

    /// <summary>
    /// exp(−200) is far below rounding even beside the least probability that counts. Lower exponents are raised to this, since
    /// subnormal numbers are slow.
    /// </summary>
    private const double LowestExponent = -200;

    /// <summary>The Gibbs objective, −ln Σ p·exp(−ηE).</summary>
    public double Gibbs => Eta * Lowest - Math.Log(Relative);

    public static BoltzmannSum Empty(double eta) => new(eta, double.PositiveInfinity, 0);

    /// <summary>The sum with more strings. Their weights are written to <paramref name="scratch"/> on the way.</summary>
    public BoltzmannSum Plus(ReadOnlySpan<double> probabilities, ReadOnlySpan<double> energies, Span<double> scratch)
    {
        double lowest = LowestPossible(probabilities, energies);
        if (double.IsPositiveInfinity(lowest))
        {
            return this;
        }

        WriteWeights(probabilities, energies, lowest, scratch);
        return Plus(new BoltzmannSum(Eta, lowest, TensorPrimitives.Dot(probabilities, scratch)));
    }

    public BoltzmannSum Plus(BoltzmannSum other)
    {
        if (other.Lowest < Lowest)
        {
            return other.Plus(this);
        }

        if (other.Relative == 0)
        {
            return this;
        }

        double rescaled = other.Relative * Math.Exp(-Eta * (other.Lowest - Lowest));
        return this with { Relative = Relative + rescaled };
    }

    /// <summary>Writes the derivative of <see cref="Gibbs"/> by the probability of each of some of the strings.</summary>
    public void WriteDerivatives(ReadOnlySpan<double> probabilities, ReadOnlySpan<double> energies, Span<double> derivatives)
    {
        WriteWeights(probabilities, energies, Lowest, derivatives);
        TensorPrimitives.Multiply(derivatives, -1 / Relative, derivatives);
    }

    [MethodImpl(Jit.Hot)]
    private static double LowestPossible(ReadOnlySpan<double> probabilities, ReadOnlySpan<double> energies)
    {
        double lowest = double.PositiveInfinity;
        for (int i = 0; i < probabilities.Length; i++)
        {
            if (energies[i] < lowest && probabilities[i] > Likeliest.Impossible)
            {
                lowest = energies[i];
            }
        }

        return lowest;
    }

    /// <summary>Writes exp(−η(E − lowest)) for each possible string, and 0 for the others.</summary>
    [MethodImpl(Jit.Hot)]
    private void WriteWeights(
        ReadOnlySpan<double> probabilities,
        ReadOnlySpan<double> energies,
        double lowest,
        Span<double> weights
    )
    {
        ReadOnlySpan<Vector<double>> p = Vectors(probabilities);
        ReadOnlySpan<Vector<double>> e = Vectors(energies);
        Span<Vector<double>> w = Vectors(weights);
        for (int i = 0; i < p.Length; i++)
        {
            w[i] = Weights(p[i], e[i], lowest);
        }

        for (int i = p.Length * Vector<double>.Count; i < probabilities.Length; i++)
        {
            weights[i] = Weights(Vector.Create(probabilities[i]), Vector.Create(energies[i]), lowest)[0];
        }
    }

    [MethodImpl(Jit.Inline)]
    private Vector<double> Weights(Vector<double> probabilities, Vector<double> energies, double lowest)
    {
        Vector<double> exponents = -Eta * (energies - Vector.Create(lowest));
        Vector<double> clamped = Vector.ClampNative(exponents, Vector.Create(LowestExponent), Vector<double>.Zero);
        Vector<long> isPossible = Vector.GreaterThan(probabilities, Vector.Create(Likeliest.Impossible));
        return Vector.ConditionalSelect(isPossible, Vector.Exp(clamped), Vector<double>.Zero);
    }
}
