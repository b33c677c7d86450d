using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>A circuit that was compiled with its numbers.</summary>
internal sealed record Compilation(Kernels Source, string Qir, GateList Gates);

/// <summary>
/// Makes the gate lists of one shape and depth: from a template if the kernels allow one, and else by compiling each circuit with
/// its numbers. Microsoft's compiler has faults, so it gives out nothing of a user's kernels that has not passed the
/// <see cref="ReferenceCheck"/>. The built-in kernels are checked by the tests. Safe to share between threads.
/// </summary>
internal sealed class CircuitCompiler
{
    private const int MostRemembered = 64;

    // By open entry point, which spells out the whole shape: problems share a compiler only if they have the same gates.
    private static readonly ConditionalWeakTable<Kernels, ConcurrentDictionary<string, CircuitCompiler>> Remembered = [];

    private readonly Kernels kernels;
    private readonly CircuitShape shape;
    private readonly CircuitInputs sample;
    private readonly bool opensCoefficients;

    // Null until the search for a template has ended. A search that is cancelled is made again.
    private volatile TemplateSearch? search;

    // Why there are no gate lists, once a circuit has shown it. Trying again would cost seconds for each circuit.
    private volatile string? fault;

    private CircuitCompiler(Kernels kernels, CircuitShape shape, CircuitInputs sample, bool opensCoefficients)
    {
        this.kernels = kernels;
        this.shape = shape;
        this.sample = sample;
        this.opensCoefficients = opensCoefficients;
    }

    /// <param name="kernels">The Q#.</param>
    /// <param name="shape">The shape.</param>
    /// <param name="sample">Inputs with generic parameters, on which a template is checked.</param>
    /// <param name="opensCoefficients">Whether the template serves any coefficients, or only those of the sample.</param>
    public static CircuitCompiler For(Kernels kernels, CircuitShape shape, CircuitInputs sample, bool opensCoefficients)
    {
        ConcurrentDictionary<string, CircuitCompiler> remembered = Remembered.GetOrCreateValue(kernels);
        if (remembered.Count > MostRemembered)
        {
            remembered.Clear();
        }

        string entryPoint = EntryPoint.Open(shape, sample, opensCoefficients);
        return remembered.GetOrAdd(entryPoint, _ => new CircuitCompiler(kernels, shape, sample, opensCoefficients));
    }

    /// <exception cref="InputException">The Q# has an error, or there is a <see cref="CompilerFault"/>.</exception>
    public GateList Gates(CircuitInputs inputs, CancellationToken cancellation) =>
        Template(cancellation)?.Bind(inputs.InSequence()) ?? CompileWithNumbers(inputs, cancellation).Gates;

    /// <summary>The template, or null if there is none, as when the kernels branch on an angle.</summary>
    public Template? Template(CancellationToken cancellation) => Search(cancellation).Template;

    /// <summary>The kernels, with the repairs that they need.</summary>
    /// <exception cref="InputException">The Q# has an error, or there is a <see cref="CompilerFault"/>.</exception>
    public Kernels SoundKernels(CircuitInputs inputs, CancellationToken cancellation)
    {
        if (kernels.IsBuiltIn)
        {
            return kernels;
        }

        TemplateSearch found = Search(cancellation);
        return found.Template is null ? CompileWithNumbers(inputs, cancellation).Source : found.Source;
    }

    /// <summary>Compiles one circuit, with no template between.</summary>
    /// <exception cref="InputException">The Q# has an error, or there is a <see cref="CompilerFault"/>.</exception>
    public Compilation CompileWithNumbers(CircuitInputs inputs, CancellationToken cancellation)
    {
        if (kernels.IsBuiltIn)
        {
            return QirCompiler.WithNumbers(kernels, shape, inputs, cancellation);
        }

        if (fault is not null)
        {
            throw CompilerFault.Error(fault);
        }

        // The simulator goes first, since it gives an error in the Q# its line.
        var check = ReferenceCheck.Run(kernels, shape, inputs, cancellation);
        string cause = "";
        foreach (Kernels source in KernelRepairs.Candidates(kernels))
        {
            try
            {
                Compilation trial = QirCompiler.WithNumbers(source, check.Shape, check.Inputs, cancellation);
                check.Require(trial.Gates, cancellation);
                return check.IsWhole ? trial : QirCompiler.WithNumbers(source, shape, inputs, cancellation);
            }
            catch (InputException error) when (CompilerFault.IsBehind(error) || source != kernels)
            {
                // The kernels as written come last, so theirs is the cause that is told.
                cause = error.Message;
            }
        }

        fault = cause;
        throw CompilerFault.Error(cause);
    }

    private TemplateSearch Search(CancellationToken cancellation)
    {
        search ??= kernels.IsBuiltIn
            ? new TemplateSearch(kernels, QirCompiler.Template(kernels, shape, sample, opensCoefficients, cancellation))
            : FindCheckedTemplate(cancellation);
        return search;
    }

    private TemplateSearch FindCheckedTemplate(CancellationToken cancellation)
    {
        foreach (Kernels source in KernelRepairs.Candidates(kernels))
        {
            try
            {
                if (QirCompiler.Template(source, shape, sample, opensCoefficients, cancellation) is { } template)
                {
                    Check(source, template, cancellation);
                    return new TemplateSearch(source, template);
                }
            }
            catch (InputException)
            {
                // The open or the generic inputs may be what is objected to. If not, the circuit's own numbers show the error.
            }
        }

        return new TemplateSearch(kernels, null);
    }

    /// <summary>A template has no branches, so one check at generic inputs holds for all.</summary>
    private void Check(Kernels source, Template template, CancellationToken cancellation)
    {
        var check = ReferenceCheck.Run(kernels, shape, sample, cancellation, TemplateCache.Default);
        Template? trial = check.IsWhole
            ? template
            : QirCompiler.Template(source, check.Shape, check.Inputs, opensCoefficients, cancellation);
        if (trial is null)
        {
            throw CompilerFault.Error($"{kernels.Folder}: a small circuit of this kind has no template");
        }

        check.Require(trial.Bind(check.Inputs.InSequence()), cancellation);
    }

    private sealed record TemplateSearch(Kernels Source, Template? Template);
}
