namespace QuantumRail.Conformance;

/// <summary>A circuit to hand to a backend, and the state that it must give.</summary>
/// <param name="Name">What a failure calls it.</param>
/// <param name="Ansatz">The QUBO and the options.</param>
/// <param name="Gamma">The cost angles.</param>
/// <param name="Beta">The mixer angles.</param>
internal sealed record Problem(string Name, Ansatz Ansatz, double[] Gamma, double[] Beta)
{
    /// <summary>Central differences at this step are right to about 10^−7 on the suite's problems.</summary>
    private const double Step = 1e-5;

    /// <summary>How far the kernels' mixer turns, as a multiple of the documented angle.</summary>
    public double MixerScale { get; init; } = 1;

    public Circuit Bind() => Ansatz.Bind(Gamma, Beta);

    public TextbookState State() => StateAt([.. Gamma, .. Beta]);

    /// <summary>The derivatives of <see cref="TextbookState.Objective"/> by γ_1…γ_p and then β_1…β_p.</summary>
    public double[] Gradient(double? eta)
    {
        var gradient = new double[Gamma.Length + Beta.Length];
        for (int index = 0; index < gradient.Length; index++)
        {
            gradient[index] = (Shifted(index, Step).Objective(eta) - Shifted(index, -Step).Objective(eta)) / (2 * Step);
        }

        return gradient;
    }

    private TextbookState Shifted(int index, double shift)
    {
        double[] angles = [.. Gamma, .. Beta];
        angles[index] += shift;
        return StateAt(angles);
    }

    private TextbookState StateAt(double[] angles)
    {
        var state = new TextbookState(Ansatz.Qubo, Ansatz.Options);
        int layers = Gamma.Length;
        for (int layer = 0; layer < layers; layer++)
        {
            state.ApplyCost(angles[layer]);
            state.ApplyMixer(MixerScale * angles[layers + layer]);
        }

        return state;
    }
}
