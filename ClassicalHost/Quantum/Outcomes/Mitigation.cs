namespace QuantumRail.Quantum;

/// <summary>
/// Figures with the errors of the readouts undone, and not those of the gates. They are unbiased, and so have more shot noise
/// than the raw ones, and may lie outside their ranges.
/// </summary>
public sealed class Mitigation
{
    /// <summary>A readout with less contrast than this would blow its shot noise up past all use.</summary>
    internal const double LeastContrast = 0.01;

    private Mitigation(double expectation, Observables? observables)
    {
        Expectation = expectation;
        Observables = observables;
    }

    /// <summary>The mean energy.</summary>
    public double Expectation { get; }

    /// <summary>The marginals and the correlations, if <see cref="QaoaOptions.Observables"/> asked for them.</summary>
    public Observables? Observables { get; }

    /// <summary>
    /// A bit z is read as 1 with the chance ZeroAsOne + Contrast·z. So (read − ZeroAsOne)/Contrast has the mean z. Readouts err
    /// independently, so products of those have the right means too.
    /// </summary>
    internal static Mitigation Of(Distribution shots, Misreading[] errors, bool withObservables, CancellationToken cancellation)
    {
        Qubo qubo = shots.Qubo;
        (int I, int J)[] pairs = Observables.PairsOf(qubo);
        double[] read = shots.Chances(pairs, cancellation);
        double Undone((int I, int J) pair, double both)
        {
            (Misreading first, Misreading second) = (errors[pair.I], errors[pair.J]);
            double product = both - first.ZeroAsOne * read[pair.J] - second.ZeroAsOne * (read[pair.I] - first.ZeroAsOne);
            return pair.I == pair.J ? (both - first.ZeroAsOne) / first.Contrast : product / (first.Contrast * second.Contrast);
        }

        double[] chances = [.. pairs.Zip(read, Undone)];
        var chanceOfPair = pairs.Zip(chances).ToDictionary();
        double mean = qubo.Offset + qubo.Terms.Sum(term => term.Weight * chanceOfPair[(term.I, term.J)]);
        return new Mitigation(mean, withObservables ? Observables.Of(qubo, chances) : null);
    }
}
