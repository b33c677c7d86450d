namespace QuantumRail.Quantum;

/// <summary>The real numbers of one circuit, under the names that the Q# gives them. For QAOA the parameters are γ, β.</summary>
internal sealed record CircuitInputs(int Layers, double[] Parameters, double[] Fields, double[] Couplings, double[] Warm)
{
    /// <summary>Fixed inputs in general position: no angle that they lead to is zero or a simple fraction of π.</summary>
    public static CircuitInputs Generic(CircuitShape shape, int layers, int parameters)
    {
        var random = new SeededRandom(1);
        return new CircuitInputs(
            layers,
            Uniform(random, parameters, 0.3, 0.9),
            Uniform(random, shape.Variables, -1, 1),
            Uniform(random, shape.Pairs.Count, -1, 1),
            Uniform(random, shape.WarmVariables, 0.2, 0.8)
        );
    }

    public static double[] GenericParameters(int count) => Uniform(new SeededRandom(1), count, 0.3, 0.9);

    /// <summary>All inputs in the one sequence by which a template numbers them.</summary>
    public double[] InSequence() => [.. Parameters, .. Fields, .. Couplings, .. Warm];

    /// <summary>As many of these inputs as a smaller circuit takes. A list that is too short is repeated.</summary>
    public CircuitInputs CutTo(CircuitShape shape, int layers, int parameters) =>
        new(
            layers,
            shape.Ansatz is null ? [.. Parameters[..layers], .. Parameters[Layers..][..layers]] : Cycle(Parameters, parameters),
            Cycle(Fields, shape.Variables),
            Cycle(Couplings, shape.Pairs.Count),
            Cycle(Warm, shape.WarmVariables)
        );

    private static double[] Cycle(double[] values, int count) =>
        values.Length == 0 ? GenericParameters(count) : [.. Enumerable.Range(0, count).Select(k => values[k % values.Length])];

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
