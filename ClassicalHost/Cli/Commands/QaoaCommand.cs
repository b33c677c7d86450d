using QuantumRail.Quantum;
using QuantumRail.Reports;

namespace QuantumRail.Cli;

internal sealed class QaoaCommand : ToolCommand
{
    private static readonly Flags<QaoaOptions> Tuning = new()
    {
        {
            "--optimizer",
            "[default: bfgs; spsa on shots; nelder-mead for CVaR or on qdk]",
            (QaoaOptions o, Optimizer v) => o with { Optimizer = v }
        },
        { "--start", "Where tuning starts. [default: interpolated]", (QaoaOptions o, AngleStart v) => o with { Start = v } },
        {
            "--max-evaluations",
            "N",
            "The budget for tuning. [default: 100 for each layer]",
            (o, v) => o with { MaxEvaluations = v.Integer() }
        },
    };

    private static readonly Flags<QaoaOptions> Measuring = new()
    {
        {
            "--cvar",
            "ALPHA",
            "Tune and report the mean of this lowest share of the energies. [default: 1]",
            (o, v) => o with { CvarAlpha = v.Number() }
        },
        {
            "--shots",
            "N",
            "Estimate from this many measurements. [default: exact, or 1000 with noise]",
            (o, v) => o with { Shots = v.Integer() }
        },
        { "--top", "K", "How many of the likeliest strings to show. [default: 10]", (o, v) => o with { Top = v.Integer() } },
    };

    public QaoaCommand()
        : base(
            "qaoa",
            "Run QAOA on a QUBO file, at given angles or at tuned ones.",
            "qaoa examples/two-trains.qubo.json --layers 2 --mixer xy-ring --out qaoa-report",
            "qaoa examples/two-trains.qubo.json --gamma 0.1,0.2 --beta -0.5,-0.3 --shots 1000"
        )
    {
        QuboFlags.AddInput(this);
        AddFlag("--out", "DIR", "Write an HTML report and its figures here. [default: write nothing]");
        CircuitFlags.AddTo(this, "Tune the angles of this many layers.");
        Tuning.AddTo(this);
        Measuring.AddTo(this);
        AddFlag("--noise", "P|X,Y,Z", "Pauli noise on the qdk backend: depolarising, or the chance of each error.");
        BackendFlags.AddTo(this);
    }

    public override void Run(Call call)
    {
        QaoaOptions options = Tuning.Read(
            call,
            Measuring.Read(call, new QaoaOptions { Circuit = CircuitFlags.Options(call), Seed = BackendFlags.Seed(call) })
        );
        options = options with { Backend = Backend(call, options) };
        Qubo qubo = QuboFlags.Minimized(call);
        string? folder = call["--out"] is { } path ? QaoaReport.Open(path.Path()).Folder : null;
        QaoaResult result;
        if (CircuitFlags.Angles(call) is var (gamma, beta))
        {
            call.Forbid("nothing is tuned when --gamma and --beta are given", Tuning);
            result = Qaoa.Evaluate(qubo, gamma, beta, options, call.Cancellation);
        }
        else
        {
            result = Qaoa.Tune(
                qubo,
                CircuitFlags.Layers(call),
                options,
                call.Terminal.Progress<int>(count => $"Tuning: {count} evaluations"),
                call.Cancellation
            );
        }

        IReadOnlyList<string> files =
            folder is null || call.Cancellation.IsCancellationRequested ? [] : result.WriteTo(folder, call.Cancellation);
        if (call.WantsJson)
        {
            call.Terminal.Write(result.ToJson());
            return;
        }

        call.Terminal.Paragraph(
            QaoaSummary
                .Setting(result)
                .Concat(call.Cancellation.IsCancellationRequested ? ["Interrupted: these are the best angles so far."] : [])
        );
        call.Terminal.Table(QaoaSummary.Figures(result));
        if (result.Top.Count > 0)
        {
            call.Terminal.Table(QaoaSummary.Top(result));
        }

        call.Terminal.Write(files.Count > 0 ? Terminal.Wrote(files) : "");
    }

    private static IBackend Backend(Call call, QaoaOptions options)
    {
        IBackend backend = BackendFlags.Backend(call);
        if (call["--noise"] is not { } noise)
        {
            return backend;
        }

        call.Forbid("only the qdk backend takes noise", backend is QdkBackend || !call.Has("--backend") ? [] : ["--noise"]);
        return new QdkBackend
        {
            Seed = options.Seed,
            Shots = options.Shots ?? new QdkBackend().Shots,
            Noise = noise.Checked(() =>
                noise.List(part => part.Number()) switch
                {
                    [double probability] => PauliNoise.Depolarizing(probability),
                    [double x, double y, double z] => new PauliNoise(x, y, z),
                    _ => throw new InputException("--noise: give one probability, or three for X, Y and Z"),
                }
            ),
        };
    }
}
