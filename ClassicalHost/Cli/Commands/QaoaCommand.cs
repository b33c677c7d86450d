using QuantumRail.Optimization;
using QuantumRail.Quantum;
using QuantumRail.Reports;

namespace QuantumRail.Cli;

internal sealed class QaoaCommand : ToolCommand
{
    private static readonly QaoaOptions Usual = new();

    private static readonly Flag<QaoaOptions>[] Tuning =
    [
        new("--optimizer", "NAME", $"{Choices.List<Optimizer>()}. [default: bfgs; spsa on shots; nelder-mead for CVaR or on qdk]",
            (options, word) => options with { Optimizer = word.Choice<Optimizer>() }),
        new("--start", "NAME", $"{Choices.List<AngleStart>()}. Where tuning starts. [default: {Choices.Name(Usual.Start)}]",
            (options, word) => options with { Start = word.Choice<AngleStart>() }),
        new("--max-evaluations", "N", "The budget for tuning. [default: 100 for each layer; 500 for an ansatz other than qaoa]",
            (options, word) => options with { MaxEvaluations = word.Integer() }),
    ];

    private static readonly Flag<QaoaOptions>[] Measuring =
    [
        new("--cvar", "ALPHA", $"Tune and report the mean of this lowest share of the energies. [default: {Usual.CvarAlpha}]",
            (options, word) => options with { CvarAlpha = word.Number() }),
        new("--shots", "N", "Estimate from this many measurements. [default: exact; 1000 with noise or on process]",
            (options, word) => options with { Shots = word.Integer() }),
        new("--top", "K", $"How many of the likeliest strings to show. [default: {Usual.Top}]",
            (options, word) => options with { Top = word.Integer() }),
    ];

    public QaoaCommand()
        : base(
            "qaoa",
            "Run QAOA on a scenario, a window of a DISPLIB problem or a QUBO file, at given angles or at tuned ones.",
            "qaoa --formulation paths --layers 6 --out qaoa-report",
            "qaoa examples/two-trains.qubo.json --layers 2 --mixer xy-ring",
            "qaoa examples/two-trains.qubo.json --gamma 0.1,0.2 --beta -0.5,-0.3 --shots 1000",
            "qaoa examples/four-bits.qubo.json --ansatz multi-angle --observables",
            "qaoa examples/junction.displib.json --trains 3 --layers 2"
        )
    {
        ProblemFlags.AddTo(this);
        AddFlag("--out", "DIR", "Write an HTML report and its figures here. [default: write nothing]");
        CircuitFlags.AddTo(this, "Tune the angles of this many layers.");
        AddSwitch("--tune", "Tune from the given angles, stretched to --layers, in place of running them as they are.");
        AddFlags(Tuning);
        AddSwitch("--gibbs", "Tune the Gibbs objective, which seeks the lowest energies. [default for paths, unless --cvar]");
        AddFlags(Measuring);
        AddSwitch("--observables", "Also give each variable's chance of a 1, and ⟨ZiZj⟩ for each coupling.");
        AddFlags(NoiseFlags.All);
        AddSwitch("--postselect", "Also give the figures of the valid strings alone, and the share that they have.");
        AddSwitch("--mitigate-readout", "Also give the mean and the observables with the errors of the readouts undone.");
        BackendFlags.AddTo(this);
    }

    public override void Run(Call call)
    {
        OptimizationProblem problem = ProblemFlags.Load(call);
        (Formulated formulated, Action<OptionUse> reads) = ProblemFlags.Formulate(call, problem);
        string? folder = call["--out"]?.Path();
        QaoaOptions options = ReadOptions(call, formulated.UsualQaoa) with { Figures = folder is not null };
        call.CheckFlags(reads, options.DeclareReads);
        if (folder is not null)
        {
            Report.PrepareQaoa(problem, folder);
        }

        IProgress<int>? progress = call.Terminal.Progress<int>(count => $"Tuning: {count} evaluations");
        call.RunAndReport(() => formulated.RunQaoa(options, progress, call.Cancellation), folder);
    }

    private static QaoaOptions ReadOptions(Call call, QaoaOptions usual)
    {
        Angles? given = CircuitFlags.Angles(call);
        QaoaOptions options = call.Apply([.. Measuring, .. Tuning], usual) with
        {
            Circuit = CircuitFlags.Options(call, usual.Circuit),
            Layers = call["--layers"]?.Integer(),
            Angles = call.IsOn("--tune") ? null : given,
            StartAngles = given,
            Observables = call.IsOn("--observables"),
            Postselect = call.IsOn("--postselect"),
            MitigateReadout = call.IsOn("--mitigate-readout"),
            Seed = BackendFlags.Seed(call),
        };
        options = options with { Backend = BackendFlags.Backend(call, options.Shots, NoiseFlags.Model(call)) };
        return call.IsOn("--gibbs") ? options with { Gibbs = true } : options;
    }
}
