using System.Text.Json;

namespace QuantumRail.Quantum;

/// <summary>
/// IBM's calibration, as <c>backend.properties()</c> has it: lists of named values for each qubit and for each gate. An edge's
/// error is that of its CZ, CX or ECR.
/// </summary>
internal sealed class IbmProperties : IDeviceFormat
{
    private const int MostValues = 100;

    /// <summary>Null for any other gate.</summary>
    public static ChipGate? GateNamed(string name) =>
        name switch
        {
            "cx" => ChipGate.Cx,
            "cz" => ChipGate.Cz,
            "ecr" => ChipGate.Ecr,
            _ => null,
        };

    public DeviceDescription? Read(JsonPlace root)
    {
        // A configuration may have both keys too.
        bool mayBe = root.Kind == JsonValueKind.Object && root.Optional("coupling_map") is null;
        if (!mayBe || root.Optional("gates") is not { } gates || root.Optional("qubits") is not { } qubits)
        {
            return null;
        }

        var edges = new List<ListedEdge>();
        var errorOfSx = new Dictionary<int, double>();
        foreach (JsonPlace gate in gates.Items(DeviceFile.MostEdges, "gate"))
        {
            gate.RequireObject();
            string name = gate.Required("gate").Text();
            IEnumerable<JsonPlace> operands = gate.Required("qubits").Items(MostValues, "qubit");
            int[] on = [.. operands.Select(operand => operand.Integer(0, Device.HighestNumber))];
            if (GateNamed(name) is { } kind && on is [int from, int to])
            {
                edges.Add(new ListedEdge(from, to, ErrorIn(gate.Required("parameters"), "gate_error"), kind));
            }
            else if (name == "sx" && on is [int qubit])
            {
                errorOfSx[qubit] = ErrorIn(gate.Required("parameters"), "gate_error") ?? 0;
            }
        }

        var errors = new Dictionary<int, QubitErrors>();
        foreach ((int qubit, JsonPlace values) in qubits.Items(Device.HighestNumber + 1, "qubit").Index())
        {
            errors[qubit] = ErrorsOfQubit(values, errorOfSx.GetValueOrDefault(qubit));
        }

        // CZ is the same gate either way round.
        return new DeviceDescription(edges) { IsDirected = edges.Exists(edge => edge.Gate != ChipGate.Cz), Qubits = errors };
    }

    private static QubitErrors ErrorsOfQubit(JsonPlace values, double ofGate)
    {
        double? zeroAsOne = ErrorIn(values, "prob_meas1_prep0");
        double? oneAsZero = ErrorIn(values, "prob_meas0_prep1");
        double readout = ErrorIn(values, "readout_error") ?? (zeroAsOne + oneAsZero) / 2 ?? 0;
        return new QubitErrors(readout, new Misreading(zeroAsOne ?? readout, oneAsZero ?? readout), ofGate);
    }

    /// <summary>The error of a name among some values, or null. It is 1 if they say that the part is not operational.</summary>
    private static double? ErrorIn(JsonPlace values, string name)
    {
        double? error = null;
        foreach (JsonPlace value in values.Items(MostValues, "value"))
        {
            value.RequireObject();
            string found = value.Required("name").Text();
            if (found == "operational" && value.Required("value").Number(0, 1) == 0)
            {
                return 1;
            }

            // A failed calibration may give an error above 1.
            error = found == name && value.Optional("value") is { } given ? Math.Min(1, given.Number(0, double.MaxValue)) : error;
        }

        return error;
    }
}
