using System.Numerics;
using System.Text.Json;
using CustomBackend;

namespace QuantumRail.Tests;

/// <summary>Random problems and devices, and the check that routing changes no probability.</summary>
internal static class Routes
{
    public const double Tolerance = 1e-10;

    public static void AssertRouted(GateList unrouted, PlacedCircuit placed, Device device)
    {
        Gate[] joining = [.. placed.OnDevice().Gates.Where(gate => gate.Arity > 1)];
        Assert.All(joining, gate => Assert.Equal(2, gate.Arity));
        Assert.Empty(Interactions.PairsOf(joining).Except(device.Edges));
        AssertSameProbabilities(unrouted, placed.Gates);
    }

    public static void AssertSameProbabilities(GateList expected, GateList actual) =>
        Assert.Equal(Probabilities(expected), Probabilities(actual), (p, q) => Math.Abs(p - q) <= Tolerance);

    private static double[] Probabilities(GateList circuit)
    {
        var probabilities = new double[1 << circuit.Measured.Length];
        foreach ((int state, Complex amplitude) in GateByGateBackend.Simulate(circuit.Qubits, circuit.Gates).Index())
        {
            int bits = circuit.Measured.Select((qubit, variable) => (state >> qubit & 1) << variable).Sum();
            probabilities[bits] += amplitude.Magnitude * amplitude.Magnitude;
        }

        return probabilities;
    }

    public static Qubo SparseQubo(Random random, int variables)
    {
        int[] order = StateVectorTests.Shuffled(random, variables);
        double density = 0.3 + 0.7 * random.NextDouble();
        Term[] terms = [.. Make.Qubo(variables, random.Next()).Terms.Where(_ => random.NextDouble() < density)];
        return new Qubo(variables, terms, 0, [order[..3], order[3..random.Next(4, variables + 1)]]);
    }

    /// <summary>A random tree with up to two more edges, on numbers with gaps.</summary>
    public static Device RandomDevice(Random random, int qubits)
    {
        int[] numbers = StateVectorTests.Shuffled(random, 2 * qubits);
        (int, int) EdgeTo(int qubit) => (numbers[qubit], numbers[random.Next(qubit)]);
        IEnumerable<int> extra = Enumerable.Range(0, random.Next(3)).Select(_ => random.Next(1, qubits));
        return new Device(Enumerable.Range(1, qubits - 1).Concat(extra).Select(EdgeTo));
    }

    /// <summary>The device with random errors. An ECR or a CX works one way, and some readouts are poor.</summary>
    public static Device Calibrated(Device device, Random random, string gate)
    {
        object Value(string name, double most) => new { name, value = most * Math.Pow(random.NextDouble(), 3) };
        object OnEdge((int A, int B) edge)
        {
            int[] qubits = random.Next(2) == 0 ? [edge.A, edge.B] : [edge.B, edge.A];
            return new { gate, qubits, parameters = new[] { Value("gate_error", 0.03) } };
        }

        IEnumerable<int> numbers = Enumerable.Range(0, device.Graph.Numbers[^1] + 1);
        var properties = new
        {
            qubits = numbers.Select(_ => new[] { Value("readout_error", 0.3) }),
            gates = device.Edges.Select(OnEdge),
        };
        using var content = new MemoryStream(JsonSerializer.SerializeToUtf8Bytes(properties));
        return Device.Read(InputFile.Read(content, "properties.json"));
    }
}
