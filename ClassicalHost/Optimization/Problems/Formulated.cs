using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>Which part of a railway problem becomes a QUBO, and how.</summary>
public sealed record FormulateOptions
{
    /// <summary>One of <see cref="Formulations.Names"/>. If null, the paper's for a line, and paths for DISPLIB.</summary>
    public string? Formulation { get; init; }

    /// <summary>The settings of that formulation.</summary>
    public FormulationOptions Settings { get; init; } = new();

    /// <summary>For a line: the trains to take. If null, those that run up, unless none does.</summary>
    public Direction? Direction { get; init; }

    /// <summary>For a DISPLIB problem: <see cref="DisplibWindowOptions.Trains"/>.</summary>
    public IReadOnlyList<int>? Trains { get; init; }

    /// <summary>For a DISPLIB problem: <see cref="DisplibWindowOptions.TrainCount"/>.</summary>
    public int? TrainCount { get; init; }

    /// <summary>For a DISPLIB problem: the file of <see cref="DisplibWindowOptions.Solution"/>.</summary>
    public InputFile? Scheme { get; init; }

    internal static string[] OfFormulation => [nameof(Formulation), .. OptionUse.AllOf<FormulationOptions>()];

    internal static string[] OfWindow => [nameof(Trains), nameof(Scheme)];
}

/// <summary>A problem as a QUBO, with the way back from a circuit's samples to a schedule.</summary>
public sealed class Formulated
{
    private readonly Func<QaoaOptions, QaoaOptions> prepare;
    private readonly Func<QaoaResult, IResult> schedule;

    /// <param name="qubo">The function to minimise.</param>
    /// <param name="usual">The options that suit it.</param>
    /// <param name="prepare">Checks options, and adds what the schedule needs.</param>
    /// <param name="schedule">Makes the problem's own result of a circuit's.</param>
    internal Formulated(Qubo qubo, QaoaOptions usual, Func<QaoaOptions, QaoaOptions> prepare, Func<QaoaResult, IResult> schedule)
    {
        Qubo = qubo;
        UsualQaoa = usual.AsDefaults();
        this.prepare = prepare;
        this.schedule = schedule;
    }

    /// <summary>The function to minimise.</summary>
    public Qubo Qubo { get; }

    /// <summary>The mixer and the tuning that suit it: the options to start from.</summary>
    public QaoaOptions UsualQaoa { get; }

    /// <summary>Gives the schedule of a string, or null if none is found. It is null itself for a plain QUBO.</summary>
    internal Func<string, IResult?>? Decoder { get; init; }

    /// <summary>The schedule that a string of 0s and 1s stands for, as the rail simulator costs it.</summary>
    /// <exception cref="InputException">The string does not fit or has no schedule, as in a plain QUBO.</exception>
    public IResult Decode(string bits) =>
        Decoder is null
            ? throw new InputException("this QUBO was not made from a railway problem, so its strings stand for no schedule")
            : Decoder(bits) ?? throw new InputException("bits: these paths conflict, and no other paths were found");

    /// <summary><see cref="Qaoa.Run"/>, and for a railway problem the best schedule among the samples.</summary>
    /// <exception cref="InputException">The angles, the options or the size do not fit.</exception>
    public IResult RunQaoa(QaoaOptions options, IProgress<int>? progress, CancellationToken cancellation) =>
        schedule(Qaoa.Run(Qubo, prepare(options), progress, cancellation));
}
