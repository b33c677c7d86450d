namespace QuantumRail.Optimization;

/// <summary>The classical algorithm that each quantum-inspired or hybrid one is compared with.</summary>
internal static class Baselines
{
    /// <summary>The baseline of an algorithm, both by the names that rows use. A classical algorithm has none.</summary>
    public static string? OfAlgorithm(string name)
    {
        Algorithm? baseline = Names<Algorithm>.Parse(name, "algorithm") switch
        {
            Algorithm.Qga or Algorithm.QgaQaoa => Algorithm.Ga,
            Algorithm.Qpso or Algorithm.QpsoQaoa => Algorithm.Pso,
            Algorithm.Qsa or Algorithm.QsaQaoa or Algorithm.SaQaoa => Algorithm.Sa,
            Algorithm.Ga or Algorithm.Pso or Algorithm.Sa or Algorithm.Rqaoa => null,
        };
        return baseline is null ? null : Names<Algorithm>.Of(baseline.Value);
    }
}
