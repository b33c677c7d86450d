namespace QuantumRail.Optimization;

/// <summary>One run of one algorithm. All algorithms share a run's seed, and so its scenario and its draws.</summary>
internal sealed record Trial(Objective Objective, Algorithm Algorithm, int Run, long Seed)
{
    /// <summary>The cells that say which trial a row belongs to.</summary>
    public Row Row =>
        new()
        {
            ["objective"] = Names<Objective>.Of(Objective),
            ["algorithm"] = Names<Algorithm>.Of(Algorithm),
            ["run"] = Run,
            ["seed"] = Seed,
        };
}
