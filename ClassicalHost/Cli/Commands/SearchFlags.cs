using QuantumRail.Optimization;
using QuantumRail.Quantum;

namespace QuantumRail.Cli;

/// <summary>The flags of every command that runs the nine algorithms.</summary>
internal static class SearchFlags
{
    private static readonly Flags<SearchOptions> General = new()
    {
        {
            "--algorithm",
            "[default: qsa-qaoa, fitted to the problem; up to the paper's size, qpso-qaoa]",
            (SearchOptions o, Algorithm v) => o with { Algorithm = v }
        },
        {
            "--time-limit",
            "S",
            "Search for this many seconds, in place of every other budget.",
            (o, v) => o with { TimeLimit = SearchOptions.Seconds(v.Number()) }
        },
    };

    public static Flags<FrontStageOptions> FrontStage { get; } =
        new()
        {
            {
                "--evaluations",
                "N",
                "The front stage's budget for each direction. [default: from the iterations]",
                (o, v) => o with { Evaluations = v.Integer() }
            },
            {
                "--iterations",
                "N",
                "Generations or temperatures. [default: 100 or 1000]",
                (o, v) => o with { Iterations = v.Integer() }
            },
            { "--population", "N", "Individuals or particles. [default: 100]", (o, v) => o with { Population = v.Integer() } },
            { "--elite-ratio", "R", "GA, QGA: the elite's share. [default: 0.05]", (o, v) => o with { EliteRatio = v.Number() } },
            { "--crossover", "P", "GA: the chance of crossover. [default: 0.8]", (o, v) => o with { Crossover = v.Number() } },
            {
                "--mutation",
                "P",
                "GA: the chance that a gene mutates. [default: 0.1]",
                (o, v) => o with { Mutation = v.Number() }
            },
            {
                "--learning-rate",
                "R",
                "QGA: a rotation gate's angle. [default: 0.1]",
                (o, v) => o with { LearningRate = v.Number() }
            },
            {
                "--quantum-mutation",
                "P",
                "QGA: the chance of an X gate. [default: 0.01]",
                (o, v) => o with { QuantumMutation = v.Number() }
            },
            {
                "--cognitive",
                "C",
                "PSO, QPSO: the pull of a particle's best. [default: 0.5]",
                (o, v) => o with { Cognitive = v.Number() }
            },
            {
                "--social",
                "C",
                "PSO, QPSO: the pull of the swarm's best. [default: 0.5]",
                (o, v) => o with { Social = v.Number() }
            },
            {
                "--initial-disturbance",
                "A",
                "QPSO: the first well width. [default: 0.5]",
                (o, v) => o with { InitialDisturbance = v.Number() }
            },
            {
                "--final-disturbance",
                "A",
                "QPSO: the last well width. [default: 0.01]",
                (o, v) => o with { FinalDisturbance = v.Number() }
            },
            {
                "--temperature",
                "T",
                "SA, QSA: the first temperature. [default: 100, or fitted]",
                (o, v) => o with { Temperature = v.Number() }
            },
            {
                "--cooling",
                "F",
                "SA, QSA: the cooling factor. [default: 0.99, or fitted]",
                (o, v) => o with { Cooling = v.Number() }
            },
            { "--replicas", "N", "QSA: the superposed states. [default: 5]", (o, v) => o with { Replicas = v.Integer() } },
        };

    public static Flags<RefinementOptions> Refinement { get; } =
        new()
        {
            {
                "--refiner",
                "The last two are controls. [default: qaoa]",
                (RefinementOptions o, Refiner v) => o with { Refiner = v }
            },
            {
                "--kernels",
                "DIR",
                "Your own copy of the QuantumKernels folder.",
                (o, v) => o with { Kernels = Kernels.Load(v.Path()) }
            },
            { "--mixer", "Refinement's mixer. [default: warm]", (RefinementOptions o, Mixer v) => o with { Mixer = v } },
            { "--window", "N", "The most qubits in a window. [default: 12]", (o, v) => o with { Window = v.Integer() } },
            { "--layers", "P", "QAOA layers. [default: 2]", (o, v) => o with { Layers = v.Integer() } },
            { "--rounds", "N", "The most rounds of refinement. [default: 50]", (o, v) => o with { Rounds = v.Integer() } },
            { "--candidates", "N", "Candidates in a round. [default: 10]", (o, v) => o with { Candidates = v.Integer() } },
            {
                "--patience",
                "N",
                "Rounds without gain before stopping. [default: 10]",
                (o, v) => o with { Patience = v.Integer() }
            },
            { "--flip", "P", "The warm start's chance to flip a bit. [default: 0.1]", (o, v) => o with { Flip = v.Number() } },
            {
                "--tuning-evaluations",
                "N",
                "Circuits for tuning in a round. [default: 40]",
                (o, v) => o with { TuningEvaluations = v.Integer() }
            },
        };

    public static void AddTo(ToolCommand command)
    {
        General.AddTo(command);
        BackendFlags.AddTo(command);
        Refinement.AddTo(command);
        FrontStage.AddTo(command);
    }

    public static T Read<T>(Call call, T options)
        where T : SearchOptions =>
        (T)(
            General.Read(call, options) with
            {
                Seed = BackendFlags.Seed(call),
                Threads = BackendFlags.Threads(call),
                Backend = BackendFlags.Backend(call),
                FrontStage = FrontStage.Read(call, options.FrontStage),
                Refinement = Refinement.Read(call, options.Refinement),
            }
        );

    public static IProgress<SearchProgress>? Progress(Call call, int sign = 1) =>
        call.Terminal.Progress<SearchProgress>(news =>
            $"{(news.Stage == SearchStage.FrontStage ? "Front stage" : "Refinement")}{(double.IsFinite(news.Best) ? $": best {(sign * news.Best).Rounded()}" : "")}"
        );
}
