using System.Collections.Immutable;

namespace QuantumRail.Quantum;

/// <summary>The angles of some layers. They are for the energy as a QUBO gives it. Immutable.</summary>
public sealed class Angles
{
    /// <summary>Takes one γ and one β for each layer.</summary>
    /// <exception cref="InputException">The lists differ in length, or an angle is not finite.</exception>
    public Angles(IReadOnlyList<double> gamma, IReadOnlyList<double> beta)
    {
        ArgumentNullException.ThrowIfNull(gamma);
        ArgumentNullException.ThrowIfNull(beta);
        if (gamma.Count != beta.Count)
        {
            throw new InputException(
                $"gamma has {Spelling.Count(gamma.Count, "angle")} and beta has {beta.Count}: each layer needs one of each"
            );
        }

        Require.Option(gamma.Count, 0, Ansatz.MostLayers, "layers");
        Gamma = [.. gamma.Select(angle => Require.Option(angle, -Ansatz.LargestAngle, Ansatz.LargestAngle, "gamma"))];
        Beta = [.. beta.Select(angle => Require.Option(angle, -Ansatz.LargestAngle, Ansatz.LargestAngle, "beta"))];
    }

    /// <summary>The cost angle of each layer.</summary>
    public ImmutableArray<double> Gamma { get; }

    /// <summary>The mixer angle of each layer.</summary>
    public ImmutableArray<double> Beta { get; }

    /// <summary>Where they came from, as the subject and verb of an error.</summary>
    internal string Source { get; private init; } = "`gamma` and `beta` give";

    /// <summary>Reads "gamma" and "beta" from a saved QAOA result.</summary>
    /// <exception cref="InputException">The file cannot be read, or lacks them.</exception>
    public static Angles Load(string path) => Read(InputFile.Load(path));

    /// <inheritdoc cref="Load"/>
    public static Angles Read(InputFile file) => JsonFile.Read(file.Text(), file.Name, OfResult);

    /// <summary>γ_1…γ_p, β_1…β_p for a number of layers. If it is not this one's, the curves are stretched to it.</summary>
    internal double[] AtDepth(int layers)
    {
        if (Gamma.Length == layers)
        {
            return [.. Gamma, .. Beta];
        }

        if (Gamma.IsEmpty)
        {
            throw new InputException("there are no angles to start tuning from");
        }

        return [.. AngleFrame.Stretch([.. Gamma], layers), .. AngleFrame.Stretch([.. Beta], layers)];
    }

    private static Angles OfResult(JsonPlace root)
    {
        double[] gamma = ReadList(root.Required("gamma"));
        double[] beta = ReadList(root.Required("beta"));
        if (gamma.Length != beta.Length)
        {
            throw root.Error($"\"gamma\" has {Spelling.Count(gamma.Length, "angle")}, and \"beta\" has {beta.Length}");
        }

        return new Angles(gamma, beta) { Source = "`Angles` gives" };
    }

    private static double[] ReadList(JsonPlace list) =>
        [.. list.Items(Ansatz.MostLayers, "angle").Select(angle => angle.Number(-Ansatz.LargestAngle, Ansatz.LargestAngle))];
}
