namespace QuantumRail.Quantum;

/// <summary>A backend with a gradient of its own for the Gibbs objective, <see cref="Distribution.Gibbs"/>.</summary>
internal interface IGibbsGradientBackend : IBackend
{
    /// <summary>
    /// −ln⟨exp(−ηE)⟩, offset included, and its derivatives by γ_1…γ_p and then β_1…β_p. Null if this circuit does not allow that.
    /// </summary>
    /// <param name="circuit">The circuit.</param>
    /// <param name="eta">η, at least 0, for E as the QUBO gives it.</param>
    /// <param name="cancellation">Stops the run.</param>
    (double Value, double[] Gradient)? DifferentiateGibbs(Circuit circuit, double eta, CancellationToken cancellation);
}
