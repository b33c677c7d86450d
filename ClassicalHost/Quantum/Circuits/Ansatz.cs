using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// The family of QAOA circuits for one QUBO. It compiles the Q# once for each number of layers, and after that
/// binding only fills in numbers. Safe to share between threads.
/// </summary>
public sealed class Ansatz
{
    internal const int MostLayers = 1000;
    internal const double LargestAngle = 1e100;
    private const int MostRemembered = 64;

    // By entry point, which spells out the whole shape: problems share a template only if they compile to the same gates.
    private static readonly ConditionalWeakTable<Kernels, ConcurrentDictionary<string, Template?>> Remembered = [];

    private readonly ConcurrentDictionary<int, Template?> templates = [];
    private readonly Lazy<(CircuitShape Shape, double[] Coefficients)> problem;

    /// <summary>Prepares the circuits of a QUBO. Nothing is compiled until a circuit's gates are needed.</summary>
    /// <exception cref="InputException">The options do not fit the QUBO.</exception>
    public Ansatz(Qubo qubo, CircuitOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(qubo);
        (Qubo, Options) = (qubo, options ?? new CircuitOptions());
        if (UsesGroups && qubo.OneHot.IsEmpty)
        {
            throw new InputException(
                $"the {Names<Mixer>.Of(Options.Mixer)} mixer works on one-hot groups, and this QUBO has none. "
                    + "List them under \"oneHot\", or use the x mixer."
            );
        }

        if (Options.WarmStart is not null && Options.Mixer != Mixer.Warm)
        {
            throw new InputException("a warm start needs the warm mixer (`Mixer = warm`)");
        }

        bool[]? start = Options.WarmStart is { } bits ? BitString.Parse(bits, qubo.Variables, "warm start") : null;
        problem = new(() => Describe(start));
    }

    /// <summary>The problem.</summary>
    public Qubo Qubo { get; }

    /// <summary>The mixer, the layout and the kernels.</summary>
    public CircuitOptions Options { get; }

    internal CircuitShape Shape => problem.Value.Shape;

    /// <summary>The entry point's inputs after the angles.</summary>
    internal double[] Coefficients => problem.Value.Coefficients;

    internal bool UsesGroups => Options.Mixer is Mixer.XyRing or Mixer.XyComplete;

    /// <summary>The circuit Π_l exp(−iβ_l M) exp(−iγ_l E) |start⟩, with E as the QUBO gives it. There may be no layers.</summary>
    /// <exception cref="InputException">The lists differ in length, or an angle is not finite.</exception>
    public Circuit Bind(IReadOnlyList<double> gamma, IReadOnlyList<double> beta)
    {
        ArgumentNullException.ThrowIfNull(gamma);
        ArgumentNullException.ThrowIfNull(beta);
        if (gamma.Count != beta.Count)
        {
            throw new InputException(
                $"gamma has {Spelling.Count(gamma.Count, "angle")} and beta has {beta.Count}: each layer needs one of each"
            );
        }

        Require.Option(gamma.Count, 0, MostLayers, "layers");
        return new Circuit(
            this,
            [.. gamma.Select(angle => Require.Option(angle, -LargestAngle, LargestAngle, "gamma"))],
            [.. beta.Select(angle => Require.Option(angle, -LargestAngle, LargestAngle, "beta"))]
        );
    }

    /// <summary>The circuit on an untuned ramp of angles of a plausible size, to be drawn, measured or exported.</summary>
    /// <exception cref="InputException">The number of layers is not from 0 to 1,000.</exception>
    public Circuit BindRamp(int layers) => Bind(AngleTuner.Untuned(Qubo, Require.Option(layers, 0, MostLayers, nameof(layers))));

    /// <summary>The circuit at the angles γ_1…γ_p, β_1…β_p.</summary>
    internal Circuit Bind(double[] angles) => Bind(angles[..(angles.Length / 2)], angles[(angles.Length / 2)..]);

    /// <summary>The template, or null if the kernels need to know their inputs, as they do when they branch on an angle.</summary>
    internal Template? TemplateFor(int layers, CancellationToken cancellation) => templates.GetOrAdd(layers, _ =>
        {
            ConcurrentDictionary<string, Template?> remembered = Remembered.GetOrCreateValue(Options.Kernels);
            if (remembered.Count > MostRemembered)
            {
                remembered.Clear();
            }

            return remembered.GetOrAdd(EntryPoint.Open(Shape, layers), entryPoint => Compile(entryPoint, cancellation));
        });

    private Template? Compile(string entryPoint, CancellationToken cancellation)
    {
        SourceProgram program = Options.Kernels.With(entryPoint);
        try
        {
            return QirReader
                .Read(Options.Cache.GetOrCompile(program, () => QSharpCompiler.Qir(program, "adaptive_rif", cancellation)))
                .Template;
        }
        catch (InputException) when (Options.Kernels != Kernels.BuiltIn)
        {
            // The open inputs may be what the compiler objects to. If not, compiling with numbers reports the error.
            return null;
        }
    }

    private (CircuitShape, double[]) Describe(bool[]? start)
    {
        Ising ising = Qubo.ToIsing();
        int n = Qubo.Variables;
        var weights = ising.Couplings.ToDictionary(term => (term.I, term.J), term => term.Weight);
        List<(int A, int B)> pairs = Options.Dense
            ? [.. Enumerable.Range(0, n).SelectMany(a => Enumerable.Range(a + 1, n - a - 1).Select(b => (a, b)))]
            : [.. ising.Couplings.Select(term => (term.I, term.J))];
        if (Options is { Schedule: Schedule.Colored, Layout: Layout.AllToAll })
        {
            pairs = EdgeColoring.Order(n, pairs);
        }

        IEnumerable<double> warm =
            Options.Mixer == Mixer.Warm
                ? (start ?? new Neighbourhood(Qubo).Descend()).Select(bit => bit ? 1 - Options.WarmFlip : Options.WarmFlip)
                : [];
        var shape = new CircuitShape(n, pairs, Options.Mixer, UsesGroups ? [.. Qubo.OneHot] : [], Options.Layout == Layout.Line);
        return (shape, [.. ising.Fields, .. pairs.Select(pair => weights.GetValueOrDefault(pair)), .. warm]);
    }
}
