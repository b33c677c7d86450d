namespace QuantumRail.Quantum;

/// <summary>The real numbers that <c>Qaoa.RunQaoa</c> takes, under the names that it gives them.</summary>
internal sealed record CircuitInputs(double[] Gammas, double[] Betas, double[] Fields, double[] Couplings, double[] Warm)
{
    public int Layers => Gammas.Length;

    /// <summary>Fixed inputs in general position: no angle that they lead to is zero or a simple fraction of π.</summary>
    public static CircuitInputs Generic(CircuitShape shape, int layers)
    {
        var random = new SeededRandom(1);
        return new CircuitInputs(
            Uniform(random, layers, 0.3, 0.9),
            Uniform(random, layers, -0.9, -0.3),
            Uniform(random, shape.Variables, -1, 1),
            Uniform(random, shape.Pairs.Count, -1, 1),
            Uniform(random, shape.WarmVariables, 0.2, 0.8)
        );
    }

    public static double[] GenericAngles(int layers) => Uniform(new SeededRandom(1), 2 * layers, 0.3, 0.9);

    /// <summary>All inputs in the one sequence by which a template numbers them.</summary>
    public double[] InSequence() => [.. Gammas, .. Betas, .. Fields, .. Couplings, .. Warm];

    /// <summary>As many of these inputs as a smaller circuit takes. A list that is too short is repeated.</summary>
    public CircuitInputs CutTo(CircuitShape shape, int layers) =>
        new(
            Gammas[..layers],
            Betas[..layers],
            Cycle(Fields, shape.Variables),
            Cycle(Couplings, shape.Pairs.Count),
            Cycle(Warm, shape.WarmVariables)
        );

    private static double[] Cycle(double[] values, int count) =>
        [.. Enumerable.Range(0, count).Select(k => values[k % values.Length])];

    private static double[] Uniform(SeededRandom random, int count, double least, double most)
    {
        var values = new double[count];
        for (int k = 0; k < count; k++)
        {
            values[k] = double.Lerp(least, most, random.NextDouble());
        }

        return values;
    }
}
