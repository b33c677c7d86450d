using System.Text.Json;

namespace QuantumRail.Quantum;

/// <summary>An object that lists each qubit's neighbours, alone or as Braket's <c>connectivityGraph</c>.</summary>
internal sealed class NeighbourLists : IDeviceFormat
{
    /// <summary>The keys that lead to the graph in Braket's device capabilities. A file may start at any of them.</summary>
    private static readonly string[] BraketPath = ["paradigm", "connectivity", "connectivityGraph"];

    public DeviceDescription? Read(JsonPlace root)
    {
        JsonPlace graph = root;
        foreach (string key in BraketPath)
        {
            if (graph.Optional("fullyConnected") is { Kind: JsonValueKind.True })
            {
                throw graph.Error("this device joins any two qubits, so it needs no routing. Leave `Layout` out.");
            }

            graph = graph.Optional(key) ?? graph;
            graph.RequireObject();
        }

        List<(string Qubit, JsonPlace Neighbours)> qubits = graph.Members();
        if (!qubits.TrueForAll(qubit => qubit.Neighbours.Kind == JsonValueKind.Array))
        {
            return null;
        }

        var edges = new LabelledEdges();
        foreach ((string qubit, JsonPlace neighbours) in qubits)
        {
            foreach (JsonPlace neighbour in neighbours.Items(Device.MostQubits, "neighbour"))
            {
                edges.Add(qubit, JsonEdges.Label(neighbour));
            }
        }

        return edges.ToDevice(graph.Error);
    }
}
