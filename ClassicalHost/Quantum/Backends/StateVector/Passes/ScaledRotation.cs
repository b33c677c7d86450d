namespace QuantumRail.Quantum;

/// <summary>
/// Ry(θ) divided by cos(θ/2), as in the fast Givens rotation: (a, b) becomes (a − t·b, b + t·a), which is one multiply-add for
/// each number instead of two operations. <see cref="Stage.Scale"/> makes up the cosine. The default value does nothing.
/// </summary>
/// <param name="Tangent">t = tan(θ/2).</param>
/// <param name="Parameter">The circuit angle that θ depends on.</param>
/// <param name="Weight">A backward run adds this times the overlap Σ (λ1·ψ0 − λ0·ψ1) to that angle's derivative.</param>
internal readonly record struct ScaledRotation(double Tangent, int Parameter, double Weight);
