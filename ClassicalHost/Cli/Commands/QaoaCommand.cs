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
        new("--max-evaluations", "N", "The budget for tuning. [default: 100 for each layer]",
            (options, word) => options with { MaxEvaluations = word.Integer() }),
    ];

    private static readonly Flag<QaoaOptions>[] Measuring =
    [
        new("--cvar", "ALPHA", $"Tune and report the mean of this lowest share of the energies. [default: {Usual.CvarAlpha}]",
            (options, word) => options with { CvarAlpha = word.Number() }),
        new("--shots", "N", "Estimate from this many measurements. [default: exact, or 1000 with noise]",
            (options, word) => options with { Shots = word.Integer() }),
        new("--top", "K", $"How many of the likeliest strings to show. [default: {Usual.Top}]",
            (options, word) => options with { Top = word.Integer() }),
    ];

    public QaoaCommand()
        : base(
            "qaoa",
            "Run QAOA on a QUBO file, at given angles or at tuned ones.",
            "qaoa examples/two-trains.qubo.json --layers 2 --mixer xy-ring --out qaoa-report",
            "qaoa examples/two-trains.qubo.json --gamma 0.1,0.2 --beta -0.5,-0.3 --shots 1000"
        )
    {
        QuboFlags.AddInputTo(this);
        AddFlag("--out", "DIR", "Write an HTML report and its figures here. [default: write nothing]");
        CircuitFlags.AddTo(this, "Tune the angles of this many layers.");
        AddFlags(Tuning);
        AddFlags(Measuring);
        BackendFlags.AddNoiseTo(this);
        BackendFlags.AddTo(this);
    }

    public override void Run(Call call)
    {
        QaoaOptions options = ReadOptions(call);
        Qubo qubo = QuboFlags.LoadToMinimize(call);
        string? folder = call["--out"]?.Path();
        if (folder is not null)
        {
            QaoaReport.PrepareFolder(folder);
        }

        QaoaResult result = CircuitFlags.HasAngles(call) ? Evaluate(call, qubo, options) : Tune(call, qubo, options);

        // The report's landscape runs many more circuits, which someone who has pressed Ctrl-C does not want.
        IReadOnlyList<string> files = [];
        if (folder is not null && !call.IsInterrupted)
        {
            files = result.WriteTo(folder, call.Cancellation);
        }

        if (call.WantsJson)
        {
            call.Note(result.Notes);
            call.Terminal.Write(result.ToJson());
            return;
        }

        call.Terminal.Write(result.ToText(call.Terminal.TextOptions));
        call.Terminal.ListFiles(files);
    }

    private static QaoaOptions ReadOptions(Call call)
    {
        var options = new QaoaOptions { Circuit = CircuitFlags.Options(call), Seed = BackendFlags.Seed(call) };
        options = call.Apply(Measuring, options);
        options = call.Apply(Tuning, options);
        return options with { Backend = BackendFlags.BackendWithNoise(call, options.Shots) };
    }

    private static QaoaResult Evaluate(Call call, Qubo qubo, QaoaOptions options)
    {
        (double[] gamma, double[] beta) = CircuitFlags.Angles(call);
        call.Forbid(Tuning.Select(flag => flag.Name), "nothing is tuned when --gamma and --beta are given");
        return Qaoa.Evaluate(qubo, gamma, beta, options, call.Cancellation);
    }

    private static QaoaResult Tune(Call call, Qubo qubo, QaoaOptions options)
    {
        IProgress<int>? progress = call.Terminal.Progress<int>(count => $"Tuning: {count} evaluations");
        return Qaoa.Tune(qubo, CircuitFlags.Layers(call), options, progress, call.Cancellation);
    }
}
