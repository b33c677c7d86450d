using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// A circuit's diagonal gates by stage and digit, in an order that does not depend on how the variables are numbered. So cones of
/// one shape tend to be cut alike, and trees always are. The order comes from colour refinement (Weisfeiler and Leman): a digit's
/// colour is a hash of all that has reached it so far. A clash of hashes could cost time, but never a wrong result.
/// </summary>
internal sealed class GateIndex
{
    private readonly DigitGraph graph;
    private readonly List<Gate[][]> touching = [];

    public GateIndex(DigitGraph graph, DigitCircuit circuit)
    {
        this.graph = graph;
        Colors = Array.ConvertAll(circuit.Start, ColorOfStart);
        foreach (DigitCircuit.Stage stage in circuit.Stages)
        {
            AddStage(stage.Diagonal);
        }
    }

    /// <summary>Each digit's colour after the last stage.</summary>
    public long[] Colors { get; private set; }

    /// <summary>The diagonal gates of a stage that act on a digit, each turned so that its qubit A is the digit's.</summary>
    public Gate[] Touching(int stage, int digit) => touching[stage][digit];

    private static long ColorOfStart(Complex[] start) => start.Aggregate(0L, (color, value) => Mix(color, value.Real));

    private static long Mix(long color, double value) => SeededRandom.Derive(color, BitConverter.DoubleToInt64Bits(value + 0.0));

    private void AddStage(List<Gate> diagonal)
    {
        Gate[][] byDigit = ByDigit(diagonal);
        var next = new long[Colors.Length];
        foreach ((int digit, Gate[] gates) in byDigit.Index())
        {
            long[] colorsOfGates = Array.ConvertAll(gates, ColorOfGate);
            Array.Sort(colorsOfGates, gates);
            next[digit] = colorsOfGates.Aggregate(Colors[digit], SeededRandom.Derive);
        }

        touching.Add(byDigit);
        Colors = next;
    }

    private long ColorOfGate(Gate gate)
    {
        long ofOtherEnd = gate.Arity == 1 ? 0 : SeededRandom.Derive(Colors[graph.DigitOf[gate.B]], graph.ValueOf[gate.B]);
        return Mix(SeededRandom.Derive(ofOtherEnd, graph.ValueOf[gate.A]), gate.Angle);
    }

    private Gate[][] ByDigit(List<Gate> diagonal)
    {
        List<Gate>[] lists = Array.ConvertAll(graph.Digits, _ => new List<Gate>());
        foreach (Gate gate in diagonal)
        {
            lists[graph.DigitOf[gate.A]].Add(gate);
            if (gate.Arity == 2 && graph.DigitOf[gate.B] != graph.DigitOf[gate.A])
            {
                // A diagonal gate on two qubits is the same either way round.
                lists[graph.DigitOf[gate.B]].Add(gate with { A = gate.B, B = gate.A });
            }
        }

        return Array.ConvertAll(lists, list => list.ToArray());
    }
}
