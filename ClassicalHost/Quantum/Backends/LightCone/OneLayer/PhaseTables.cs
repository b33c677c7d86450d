using System.Runtime.InteropServices;

namespace QuantumRail.Quantum;

/// <summary>
/// The phase that some diagonal gates give a string, as a table for each digit and for each two that they join.
/// </summary>
internal sealed class PhaseTables
{
    private readonly DigitGraph graph;

    public PhaseTables(DigitGraph graph, IEnumerable<Gate> gates)
    {
        this.graph = graph;
        OfDigit = Array.ConvertAll(graph.Digits, digit => new double[digit.Length]);
        OfPair = Array.ConvertAll(graph.Digits, _ => new Dictionary<int, double[]>());
        foreach (Gate gate in gates)
        {
            Add(gate);
        }
    }

    /// <summary>By digit and value.</summary>
    public double[][] OfDigit { get; }

    /// <summary>
    /// By digit and neighbour. Entry w·d + u is for the digit's value u, out of d, and the neighbour's value w.
    /// </summary>
    public Dictionary<int, double[]>[] OfPair { get; }

    private void Add(in Gate gate)
    {
        (double ofEach, double ofBoth) = Gate.Phases(gate.Kind, gate.Angle);
        OfDigit[graph.DigitOf[gate.A]][graph.ValueOf[gate.A]] += ofEach;
        if (gate.Arity == 1)
        {
            return;
        }

        OfDigit[graph.DigitOf[gate.B]][graph.ValueOf[gate.B]] += ofEach;
        if (graph.DigitOf[gate.A] != graph.DigitOf[gate.B] && ofBoth != 0)
        {
            AddToPair(gate.A, gate.B, ofBoth);
            AddToPair(gate.B, gate.A, ofBoth);
        }
    }

    private void AddToPair(int variable, int other, double phase)
    {
        int digit = graph.DigitOf[variable];
        int neighbour = graph.DigitOf[other];
        int size = graph.Digits[digit].Length;
        ref double[]? table = ref CollectionsMarshal.GetValueRefOrAddDefault(OfPair[digit], neighbour, out _);
        table ??= new double[size * graph.Digits[neighbour].Length];
        table[graph.ValueOf[other] * size + graph.ValueOf[variable]] += phase;
    }
}
