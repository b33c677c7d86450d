using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// Gives each step of the <see cref="Recursion"/> the exact chances of one tuned layer of QAOA on what remains. Each new graph
/// costs a compilation of the Q#, until few variables remain: from then on one circuit with a gate on every pair serves all
/// steps, with weight zero where there is no term.
/// </summary>
internal sealed class CircuitGuide(CircuitOptions circuits, int threads, CancellationToken cancellation)
{
    /// <summary>The 2,016 gates on all pairs of this many take about as long to compile as an empty program.</summary>
    private const int MostDenseVariables = 64;

    private const int ScanEvaluations = 16;
    private const int FirstEvaluations = 40;

    /// <summary>A step changes the problem little, so the last step's angles are a good start.</summary>
    private const int LaterEvaluations = 20;

    /// <summary>
    /// The change of γ, as a multiple of γ itself, that counts as much as one radian of β, since |β| is near 1/2.
    /// </summary>
    private const double GammaUnitForGamma = 2;

    private readonly LightConeBackend backend = new() { Threads = threads };

    /// <summary>The digits that the circuit has qubits for, in rising order.</summary>
    private int[] register = [];
    private bool isDense;
    private double[]? lastAngles;

    /// <summary>How many circuits have been evaluated.</summary>
    public long Circuits { get; private set; }

    public IDigitChances Chances(ReducedQubo problem)
    {
        if (!isDense)
        {
            register = [.. problem.Remaining];
            isDense = problem.RemainingVariables <= MostDenseVariables;
        }

        Qubo qubo = OnRegister(problem);
        var options = circuits with { Mixer = qubo.OneHot.IsEmpty ? Mixer.X : circuits.Mixer, Dense = isDense };
        var ansatz = new Ansatz(qubo, options);
        lastAngles = Tune(ansatz);
        OneLayerState state = backend.OneLayer(ansatz.Bind(lastAngles), cancellation);
        Circuits++;
        return new StateChances(state, register);
    }

    /// <summary>
    /// The register's variables, numbered afresh. The groups come first, so digit k is the k-th of the register.
    /// </summary>
    private Qubo OnRegister(ReducedQubo problem)
    {
        DigitGraph graph = problem.Graph;
        int[] variables = [.. register.SelectMany(graph.VariablesOf)];
        IEnumerable<int> groups = register.Where(digit => digit < problem.Qubo.OneHot.Length);
        return problem.Qubo.Clamp(variables, new bool[problem.Qubo.Variables], groups.Select(graph.VariablesOf));
    }

    private double[] Tune(Ansatz ansatz)
    {
        var objective = new AngleObjective(ansatz, new QaoaOptions { Backend = backend }, null, cancellation);
        double[] start = lastAngles ?? RampScan.Run(ansatz.Qubo, objective, layers: 1, ScanEvaluations).Angles;
        var frame = new AngleFrame(layers: 1, GammaUnitForGamma * Math.Abs(start[0]), fourier: false);
        int budget = lastAngles is null ? FirstEvaluations : LaterEvaluations;
        var search = new LocalSearch(objective, frame.Matrix, Ramp.StrongestField(ansatz.Qubo), budget);
        double[] angles = frame.Angles(search.Run(Optimizer.NelderMead, frame.Coordinates(start), new SeededRandom(0)));
        Circuits += objective.Steps.Count;
        return angles;
    }

    private sealed class StateChances(OneLayerState state, int[] register) : IDigitChances
    {
        public double[] Of(int digit) => state.Chances(PlaceOf(digit));

        public double[,] Of(Observable coupling) => state.Chances(PlaceOf(coupling.Digits[0]), PlaceOf(coupling.Digits[1]));

        private int PlaceOf(int digit) => Array.BinarySearch(register, digit);
    }
}
