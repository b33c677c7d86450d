using System.Text.Json;
using QuantumRail.Optimization;
using QuantumRail.Quantum;
using QuantumRail.Reports;

namespace QuantumRail.Python;

/// <summary>The library's side of Python's <c>Qaoa</c>: one ansatz on one QUBO and one backend.</summary>
public sealed class QaoaHandle
{
    private readonly Formulated formulated;
    private readonly BackendKeywords backends;
    private readonly QaoaOptions options;
    private readonly Ansatz ansatz;

    internal QaoaHandle(Formulated formulated, Keywords keywords)
    {
        this.formulated = formulated;
        backends = new BackendKeywords(keywords);
        IBackend backend = backends.Create(backends.Options);
        options = formulated.UsualQaoa with
        {
            Circuit = keywords.Fill(formulated.UsualQaoa.Circuit with { }),
            Backend = backend,
            Shots = keywords.Get<int?>("shots"),
            Seed = backends.Options.Seed,
        };
        keywords.Check(backends.ForLibrary(keywords.Names), options.DeclareReads);
        ansatz = new Ansatz(formulated.Qubo, options.Circuit);
        Job.Current!.Note(ansatz.Notes);
        Sweeps = new Sweeps(ansatz, backends, backend, options.Shots);
    }

    /// <summary>Its evaluations.</summary>
    public Sweeps Sweeps { get; }

    /// <summary>Gives a block with the parameters of the untuned ramp.</summary>
    public Job Ramp(int layers) =>
        Job.Start(job => NumberBlock.Of<double>([.. ansatz.BindAngles(null, layers, job.Cancellation).Parameters]));

    /// <summary>Gives the OpenQASM 3 of the circuit with free parameters.</summary>
    public Job FreeCircuit(int layers) =>
        Job.Start(job => ansatz.BindAngles(null, layers, job.Cancellation).ToFreeOpenQasm3(job.Cancellation));

    /// <summary>Gives a JSON list of one circuit's OpenQASM 2, OpenQASM 3, drawing and metrics.</summary>
    public Job Circuit(Points point) =>
        Job.Start(job =>
        {
            Circuit circuit = point.Circuit(0, ansatz, job.Cancellation);
            CircuitForm[] forms = [CircuitForm.Qasm2, CircuitForm.Qasm3, CircuitForm.Svg, CircuitForm.Metrics];
            return JsonSerializer.Serialize(forms.Select(form => circuit.ToText(form, job.Cancellation)));
        });

    /// <summary>Gives the <see cref="ResultText"/> of a run at a point, or of tuning from it or from nothing.</summary>
    public Job Run(Points? point, bool tunes, string keywordsJson) =>
        Job.Start(job =>
        {
            var keywords = new Keywords(keywordsJson);
            Angles? given = point?.Angles(0);

            // A backend of its own makes the result depend on the seed alone, and not on earlier calls.
            IBackend backend = backends.Create(BackendOptionsFor(keywords));
            using var program = backend as IDisposable;
            QaoaOptions usual = options with { Angles = tunes ? null : given, StartAngles = given, Backend = backend };
            QaoaOptions run = keywords.Fill(usual);
            keywords.Check(keywords.Names, run.DeclareReads);
            IProgress<int> progress = job.Receiver<int>(count => $"Tuning: {count} evaluations");
            return ResultText.Of(formulated.RunQaoa(run, progress, job.Cancellation));
        });

    private BackendOptions BackendOptionsFor(Keywords keywords) =>
        backends.Options with
        {
            Shots = keywords.Get<int?>("shots") ?? backends.Options.Shots,
            Seed = keywords.Get<long?>("seed") ?? backends.Options.Seed,
        };
}
