using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>A part of a problem, small enough for a circuit. The rest of the answer stays as it is.</summary>
public sealed class Window
{
    internal Window(Qubo qubo, string start, Func<string, int[]> apply, int probes)
    {
        Qubo = qubo;
        Start = start;
        Apply = apply;
        Probes = probes;
    }

    /// <summary>The objective for each string, exactly or as a model. Candidates are judged by the objective itself.</summary>
    public Qubo Qubo { get; }

    /// <summary>The string that changes nothing.</summary>
    public string Start { get; }

    /// <summary>The warm mixer where small changes pay, and an XY one where several groups must change at once.</summary>
    internal Mixer UsualMixer { get; init; } = Mixer.Warm;

    /// <summary>The genes that a string stands for.</summary>
    internal Func<string, int[]> Apply { get; }

    /// <summary>The evaluations that it took to form the QUBO.</summary>
    internal int Probes { get; }
}
