namespace QuantumRail.Quantum;

/// <summary>Where the warm mixer starts: at given probabilities, near a given string, or near a local minimum.</summary>
internal sealed class WarmStart
{
    private readonly Qubo qubo;
    private readonly CircuitOptions options;
    private readonly bool[]? givenBits;

    private WarmStart(Qubo qubo, CircuitOptions options)
    {
        this.qubo = qubo;
        this.options = options;
        givenBits = options.WarmStart is { } bits ? BitString.Parse(bits, qubo.Variables, "warm start") : null;
    }

    /// <summary>The start that the options ask for, or null under another mixer.</summary>
    /// <exception cref="InputException">It does not fit the mixer or the QUBO.</exception>
    public static WarmStart? Of(Qubo qubo, CircuitOptions options)
    {
        if (options.Mixer != Mixer.Warm)
        {
            bool isGiven = options.WarmStart is not null || options.WarmProbabilities is not null;
            return isGiven ? throw new InputException("a warm start needs the warm mixer (`Mixer = warm`)") : null;
        }

        if (options is { WarmStart: not null, WarmProbabilities: not null })
        {
            throw new InputException("a warm start is a string or a list of probabilities, and not both");
        }

        if (options.WarmProbabilities is { } given && given.Count != qubo.Variables)
        {
            throw new InputException(
                $"`WarmProbabilities` has {Spelling.Count(given.Count, "number")}, and the QUBO has "
                    + Spelling.Count(qubo.Variables, "variable")
            );
        }

        return new WarmStart(qubo, options);
    }

    /// <summary>The probability that each variable starts as 1.</summary>
    public double[] Probabilities()
    {
        if (options.WarmProbabilities is { } given)
        {
            return [.. given];
        }

        bool[] bits = givenBits ?? new Neighbourhood(qubo).Descend();
        return Array.ConvertAll(bits, bit => bit ? 1 - options.WarmFlip : options.WarmFlip);
    }
}
