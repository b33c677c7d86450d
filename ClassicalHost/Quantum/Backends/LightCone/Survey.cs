using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// What the lightcone backend knows of an ansatz from its QUBO alone. It is worked out once, and shared between threads.
/// </summary>
internal sealed class Survey
{
    private static readonly ConditionalWeakTable<Ansatz, Survey> Known = [];

    private readonly ConcurrentDictionary<int, ConePlan> plans = [];

    private Survey(Ansatz ansatz)
    {
        Graph = new DigitGraph(ansatz.Qubo, ansatz.UsesGroups);
        GroupsFit = Graph.Digits.All(digit => digit.Length <= SparseFusion.LargestGroup);
        OneLayerAmplitudes = OneLayerCost.Amplitudes(Graph);
    }

    public DigitGraph Graph { get; }

    /// <summary>Whether the gates within each group can be fused.</summary>
    public bool GroupsFit { get; }

    /// <summary>The memory that one layer takes, as a number of amplitudes.</summary>
    public double OneLayerAmplitudes { get; }

    public static Survey Of(Ansatz ansatz) => Known.GetValue(ansatz, _ => new Survey(ansatz));

    public ConePlan Plan(int layers) => plans.GetOrAdd(layers, _ => new ConePlan(Graph, layers));

    /// <summary>A circuit of the ansatz, with the gates within each digit fused.</summary>
    /// <exception cref="InputException">It has helper qubits, or joins digits by a gate that is not diagonal.</exception>
    public DigitCircuit Fuse(GateList compiled)
    {
        int variables = Graph.DigitOf.Length;
        if (compiled.Qubits > variables)
        {
            throw LightConeRefusal.OfCircuit("it uses helper qubits");
        }

        var builder = new DigitCircuitBuilder(Graph.Digits, [.. Enumerable.Range(0, variables)], LightConeRefusal.OfCircuit);
        foreach (Gate gate in compiled.Untangled().Gates)
        {
            if (DigitCircuit.Obstacle(gate, Graph.DigitOf) is { } cause)
            {
                throw LightConeRefusal.OfCircuit(cause);
            }

            builder.Add(gate);
        }

        return builder.Build();
    }
}
