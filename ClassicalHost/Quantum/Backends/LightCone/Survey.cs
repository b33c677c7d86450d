using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>What the lightcone backend knows of a QUBO on some digits. It is shared between threads.</summary>
internal sealed class Survey(DigitGraph graph)
{
    private static readonly ConditionalWeakTable<Ansatz, Survey> Latest = [];

    private readonly ConcurrentDictionary<int, ConePlan> plans = [];

    public DigitGraph Graph => graph;

    /// <summary>Whether the gates within each group can be fused.</summary>
    public bool GroupsFit { get; } = graph.Digits.All(digit => digit.Length <= SparseFusion.LargestGroup);

    /// <summary>The memory that one layer takes, as a number of amplitudes.</summary>
    public double OneLayerAmplitudes { get; } = OneLayerCost.Amplitudes(graph);

    /// <summary>On the digits that the mixer should keep.</summary>
    public static Survey Of(Ansatz ansatz) => Latest.GetValue(ansatz, _ => new(new DigitGraph(ansatz.Qubo, ansatz.UsesGroups)));

    /// <summary>On the digits that a circuit of the ansatz turned out to have.</summary>
    public static Survey Of(Ansatz ansatz, int[][] digits)
    {
        Survey survey = Of(ansatz);
        if (!survey.Graph.Digits.SequenceEqual(digits, SequenceComparer<int>.Instance))
        {
            survey = new Survey(new DigitGraph(ansatz.Qubo, digits));
            Latest.AddOrUpdate(ansatz, survey);
        }

        return survey;
    }

    public ConePlan Plan(int layers) => plans.GetOrAdd(layers, _ => new ConePlan(Graph, layers));

    /// <summary>
    /// The cones of a circuit. The plan takes each stage for a cost layer. Other gates may reach less far, so if it does not fit,
    /// each observable's own cone decides.
    /// </summary>
    /// <exception cref="InputException">A cone is too wide.</exception>
    public ConeSum Cones(DigitCircuit circuit, CancellationToken cancellation)
    {
        ConePlan plan = Plan(circuit.Stages.Count);
        return new ConeSum(Graph, circuit, plan.Fits ? plan.Observables : Graph.Observables, cancellation);
    }
}
