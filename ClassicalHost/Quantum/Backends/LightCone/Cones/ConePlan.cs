namespace QuantumRail.Quantum;

/// <summary>
/// Which parts of the energy get a light cone each, at some number of layers, and whether the cones fit. It is told from the
/// QUBO's graph: each layer takes a cone one coupling further.
/// </summary>
internal sealed class ConePlan
{
    /// <summary>The amplitudes of 26 qubits, 1 GiB. That is the cone of two layers at degree four.</summary>
    public const int MostQubits = 26;
    public const double MostStrings = 1 << MostQubits;

    /// <summary>A refusal names the widest of this many cones that do not fit. Measuring all would take quadratic time.</summary>
    private const int MostMisfits = 100;

    private readonly DigitGraph graph;
    private readonly int layers;
    private int misfits;

    public ConePlan(DigitGraph graph, int layers)
    {
        this.graph = graph;
        this.layers = layers;
        foreach ((List<int> digits, List<Observable> observables) in ConnectedParts())
        {
            AddPart(digits, observables);
        }
    }

    /// <summary>The energy without its offset, in parts that have a cone each. Complete only if the cones fit.</summary>
    public List<Observable> Observables { get; } = [];

    /// <summary>The widest cone, and the digits that it belongs to.</summary>
    public (int[] Centre, List<int> Digits, double Strings) Widest { get; private set; } = ([], [], 1);

    public bool Fits => Widest.Strings <= MostStrings;

    /// <summary>An upper estimate of the complex products in an expectation: it takes no two cones to be equal.</summary>
    public double Products { get; private set; }

    /// <summary>Where the cones together are larger than the part that they lie in, the whole part is one cone.</summary>
    private void AddPart(List<int> digits, List<Observable> observables)
    {
        double whole = graph.Strings(digits);
        List<(Observable Observable, List<int> Digits)> cones = MeasureCones(observables, whole);
        if (whole <= MostStrings && whole <= cones.Sum(cone => graph.Strings(cone.Digits)))
        {
            cones = [(new Observable([.. digits], [.. observables.SelectMany(observable => observable.Terms)]), digits)];
        }

        foreach ((Observable observable, List<int> cone) in cones)
        {
            Add(observable, cone);
        }
    }

    /// <summary>The cones, likely widest first. It stops early once they are known to be of no use.</summary>
    private List<(Observable, List<int>)> MeasureCones(List<Observable> observables, double whole)
    {
        int Degree(Observable observable) => observable.Digits.Sum(digit => graph.Neighbours[digit].Count);
        var cones = new List<(Observable, List<int>)>();
        double total = 0;
        foreach (Observable observable in observables.OrderByDescending(Degree))
        {
            if (misfits == MostMisfits || (whole <= MostStrings && total >= whole))
            {
                break;
            }

            List<int> cone = graph.Within(layers, observable.Digits);
            double strings = graph.Strings(cone);
            cones.Add((observable, cone));
            total += strings;
            misfits += strings > MostStrings ? 1 : 0;
        }

        return cones;
    }

    private void Add(Observable observable, List<int> cone)
    {
        double strings = graph.Strings(cone);
        Observables.Add(observable);
        Products += layers * strings * cone.Sum(digit => graph.Digits[digit].Length);

        // Beyond a thousand qubits the number of strings is infinite, and the digits must decide.
        if ((strings, cone.Count).CompareTo((Widest.Strings, Widest.Digits.Count)) > 0)
        {
            Widest = (observable.Digits, cone, strings);
        }
    }

    private List<(List<int> Digits, List<Observable> Observables)> ConnectedParts()
    {
        var parts = new List<(List<int>, List<Observable>)>();
        var observablesOfPart = new List<Observable>?[graph.Digits.Length];
        foreach (Observable observable in graph.Observables)
        {
            int first = observable.Digits[0];
            if (observablesOfPart[first] is null)
            {
                List<int> digits = graph.Within(int.MaxValue, [first]);
                List<Observable> observables = [];
                digits.ForEach(digit => observablesOfPart[digit] = observables);
                parts.Add((digits, observables));
            }

            observablesOfPart[first]!.Add(observable);
        }

        return parts;
    }
}
