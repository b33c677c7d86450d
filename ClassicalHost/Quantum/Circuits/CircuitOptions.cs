namespace QuantumRail.Quantum;

/// <summary>The order of the ZZ gates in a cost layer. They commute, so it changes the depth and not the state.</summary>
public enum Schedule
{
    /// <summary>By an edge colouring, so that gates of one colour run side by side.</summary>
    Colored,

    /// <summary>In the order of the QUBO's terms.</summary>
    Naive,
}

/// <summary>Which qubits a two-qubit gate may join.</summary>
public enum Layout
{
    /// <summary>Any two.</summary>
    AllToAll,

    /// <summary>
    /// Neighbours on a line. A swap network brings the variables together, and it fixes the order of the gates.
    /// </summary>
    Line,
}

/// <summary>How a QUBO becomes a circuit.</summary>
public sealed record CircuitOptions
{
    /// <summary>The mixer. The default is X.</summary>
    public Mixer Mixer
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>The bit string that the warm mixer starts near. If null, a local minimum is found by greedy descent.</summary>
    public string? WarmStart { get; init; }

    /// <summary>In place of <see cref="WarmStart"/>: the probability, from 0 to 1, that each variable starts as 1.</summary>
    public IReadOnlyList<double>? WarmProbabilities
    {
        get;
        init => field = value?.Select(probability => Require.Option(probability, 0, 1)).ToArray();
    }

    /// <summary>The probability that the warm start flips each bit, from 0 to 1. The default is 0.1.</summary>
    public double WarmFlip
    {
        get;
        init => field = Require.Option(value, 0, 1);
    } = 0.1;

    /// <summary>The order of the ZZ gates. The default is by edge colouring.</summary>
    public Schedule Schedule
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>The connectivity. The default is all to all.</summary>
    public Layout Layout
    {
        get;
        init => field = Require.Defined(value);
    }

    /// <summary>The Q# to compile. The default is the built-in kernels.</summary>
    public Kernels Kernels
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = Kernels.BuiltIn;

    /// <summary>Gives every pair a gate, even at weight zero, so that all QUBOs of one size share one template.</summary>
    internal bool Dense { get; init; }
}
