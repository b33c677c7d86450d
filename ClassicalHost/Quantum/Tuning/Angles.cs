using System.Collections.Immutable;

namespace QuantumRail.Quantum;

/// <summary>The parameters of a circuit, for the energy as a QUBO gives it: γ and β, or one flat vector. Immutable.</summary>
public sealed class Angles
{
    // Where they came from, as the subject and verb of an error.
    private const string FromGammaAndBeta = "`gamma` and `beta` give";
    private const string FromParameters = "`parameters` gives";
    private const string FromFile = "`Angles` gives";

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
        Gamma = InRange(gamma, nameof(gamma));
        Beta = InRange(beta, nameof(beta));
        Parameters = [.. Gamma, .. Beta];
        Layers = gamma.Count;
    }

    /// <summary>Takes the parameters of any ansatz, in its own order.</summary>
    /// <exception cref="InputException">One is not finite.</exception>
    public Angles(IReadOnlyList<double> parameters)
    {
        ArgumentNullException.ThrowIfNull(parameters);
        Parameters = InRange(parameters, nameof(parameters));
        Source = FromParameters;
    }

    /// <summary>All of them. For QAOA that is γ_1…γ_p, and then β_1…β_p.</summary>
    public ImmutableArray<double> Parameters { get; }

    /// <summary>The cost angle of each layer. Empty if they were given as one vector.</summary>
    public ImmutableArray<double> Gamma { get; } = [];

    /// <summary>The mixer angle of each layer. Empty if they were given as one vector.</summary>
    public ImmutableArray<double> Beta { get; } = [];

    /// <summary>The layers that they are for, or null if that is left to the ansatz.</summary>
    internal int? Layers { get; private init; }

    private string Source { get; init; } = FromGammaAndBeta;

    /// <summary>The ansatz that a saved result names, or null.</summary>
    private string? SavedFor { get; init; }

    /// <summary>Reads "gamma" and "beta", or else "parameters", from a saved QAOA result.</summary>
    /// <exception cref="InputException">The file cannot be read, or lacks them.</exception>
    public static Angles Load(string path) => Read(InputFile.Load(path));

    /// <inheritdoc cref="Load"/>
    public static Angles Read(InputFile file) => JsonFile.Read(file.Text(), file.Name, OfResult);

    /// <summary>The layers that they are for. Failing that, those that take so many, if each layer adds as many.</summary>
    internal int LayersFor(Ansatz ansatz, CancellationToken cancellation)
    {
        if (Layers is { } known)
        {
            return known;
        }

        int ofOne = ansatz.ParameterCount(1, cancellation);
        int ofEachMore = Parameters.Length == ofOne ? 0 : ansatz.ParameterCount(2, cancellation) - ofOne;
        return ofEachMore > 0 ? Math.Clamp(1 + (Parameters.Length - ofOne) / ofEachMore, 1, Ansatz.MostLayers) : 1;
    }

    /// <summary>The parameters, if they fit an ansatz of some layers.</summary>
    internal double[] For(Ansatz ansatz, int layers, CancellationToken cancellation)
    {
        string name = ansatz.Options.Ansatz.Name;
        if (Source == FromGammaAndBeta && !ansatz.IsQaoa)
        {
            throw new InputException($"`gamma` and `beta` are for QAOA. The ansatz {name} takes `parameters`.");
        }

        if (Layers is { } own && own != layers)
        {
            throw new InputException($"`Layers` is {layers}, but {Source} {Spelling.Count(own, "layer")}");
        }

        int count = ansatz.ParameterCount(layers, cancellation);
        if (count != Parameters.Length)
        {
            string origin = SavedFor is null || SavedFor == name ? "" : $". They were saved for `Ansatz = {SavedFor}`.";
            throw new InputException(
                $"{Source} {Spelling.Count(Parameters.Length, "parameter")}, and the ansatz {name} takes {count} for "
                    + $"{Spelling.Count(layers, "layer")}{origin}"
            );
        }

        return [.. Parameters];
    }

    /// <summary>The parameters to start tuning from. QAOA's curves of γ and β are stretched to another depth.</summary>
    internal double[] StartFor(Ansatz ansatz, int layers, CancellationToken cancellation)
    {
        int own = LayersFor(ansatz, cancellation);
        if (!ansatz.IsQaoa || own == layers)
        {
            return For(ansatz, layers, cancellation);
        }

        double[] angles = For(ansatz, own, cancellation);
        return own > 0
            ? [.. AngleFrame.Stretch(angles[..own], layers), .. AngleFrame.Stretch(angles[own..], layers)]
            : throw new InputException("there are no angles to start tuning from");
    }

    private static ImmutableArray<double> InRange(IEnumerable<double> angles, string option) =>
        [.. angles.Select(angle => Require.Option(angle, -Ansatz.LargestAngle, Ansatz.LargestAngle, option))];

    private static Angles OfResult(JsonPlace root)
    {
        if (root.Optional("gamma") is null && root.Optional("parameters") is { } parameters)
        {
            return new Angles(ReadList(parameters, ParameterCounter.MostParameters))
            {
                Layers = root.Optional("layers")?.Integer(0, Ansatz.MostLayers),
                Source = FromFile,
                SavedFor = root.Optional("ansatz")?.Text(),
            };
        }

        double[] gamma = ReadList(root.Required("gamma"), Ansatz.MostLayers);
        double[] beta = ReadList(root.Required("beta"), Ansatz.MostLayers);
        if (gamma.Length != beta.Length)
        {
            throw root.Error($"\"gamma\" has {Spelling.Count(gamma.Length, "angle")}, and \"beta\" has {beta.Length}");
        }

        return new Angles(gamma, beta) { Source = FromFile, SavedFor = AnsatzSource.Qaoa.Name };
    }

    private static double[] ReadList(JsonPlace list, int most) =>
        [.. list.Items(most, "angle").Select(angle => angle.Number(-Ansatz.LargestAngle, Ansatz.LargestAngle))];
}
