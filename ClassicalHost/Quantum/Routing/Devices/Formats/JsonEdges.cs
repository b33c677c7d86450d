using System.Text.Json;

namespace QuantumRail.Quantum;

/// <summary>A list of edges, each <c>[a, b]</c> or <c>[a, b, error]</c>, alone or as in IBM's configuration.</summary>
internal sealed class JsonEdges : IDeviceFormat
{
    private const string QiskitKey = "coupling_map";
    private const string Uncalibrated = "a configuration has no errors, so gates may land on dead edges. Give the properties.";

    private static readonly string[] Keys = [QiskitKey, "couplingMap", "edges", "connectivity", "qubit_connectivity"];

    public static string Label(JsonPlace qubit) =>
        qubit.Kind == JsonValueKind.Number ? qubit.Integer(0, Device.HighestNumber).Text() : qubit.Text();

    public DeviceDescription? Read(JsonPlace root)
    {
        if (root.Kind == JsonValueKind.Array)
        {
            return ReadList(root, gate: null);
        }

        if (Keys.Select(root.Optional).FirstOrDefault(list => list?.Kind == JsonValueKind.Array) is not { } edges)
        {
            return null;
        }

        // A chip that has CX on some edges and ECR on others is taken to have CX.
        string[] basis = [.. root.Optional("basis_gates")?.Items(int.MaxValue, "gate").Select(gate => gate.Text()) ?? []];
        DeviceDescription device = ReadList(edges, basis.Select(IbmProperties.GateNamed).Min());
        bool isConfiguration = basis.Length > 0 && device.Edges.All(edge => edge.Error is null);
        return device with
        {
            IsDirected = device.IsDirected || root.Optional(QiskitKey) is not null,
            Notes = isConfiguration ? [.. device.Notes, Uncalibrated] : device.Notes,
        };
    }

    private static DeviceDescription ReadList(JsonPlace list, ChipGate? gate)
    {
        var edges = new LabelledEdges();
        foreach (JsonPlace edge in list.Items(DeviceFile.MostEdges, "edge"))
        {
            JsonPlace[] parts = [.. edge.Items(int.MaxValue, "item")];
            double? error = parts is [_, _, JsonPlace third] ? third.Number(double.MinValue, double.MaxValue) : null;
            if (parts.Length != 2 && error is not (>= 0 and <= 1))
            {
                throw edge.Error("an edge has two qubits, and perhaps an error from 0 to 1");
            }

            edges.Add(Label(parts[0]), Label(parts[1]), error);
        }

        return edges.ToDevice(list.Error, gate);
    }
}
