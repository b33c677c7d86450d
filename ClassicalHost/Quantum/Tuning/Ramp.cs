namespace QuantumRail.Quantum;

/// <summary>Angles like those of a short anneal: γ rises from 0, and β falls to 0.</summary>
internal static class Ramp
{
    /// <summary>The start is the mixer's highest state and the goal is the energy's lowest, so γ and β differ in sign.</summary>
    public const double UsualBeta = -0.4;

    /// <summary>The angles γ_1…γ_p, β_1…β_p of the linear ramp with the given means.</summary>
    public static double[] Of(int layers, double gamma, double beta) =>
        [
            .. Enumerable.Range(0, layers).Select(l => gamma * (2 * l + 1) / layers),
            .. Enumerable.Range(0, layers).Select(l => beta * (2 * (layers - l) - 1) / layers),
        ];

    /// <summary>The root mean square of the field on the spin that feels the most.</summary>
    public static double StrongestField(Qubo qubo)
    {
        Ising ising = qubo.ToIsing();
        double[] squares = [.. ising.Fields.Select(field => field * field)];
        foreach ((int i, int j, double weight) in ising.Couplings)
        {
            squares[i] += weight * weight;
            squares[j] += weight * weight;
        }

        return squares.Max() > 0 ? Math.Sqrt(squares.Max()) : 1;
    }
}
