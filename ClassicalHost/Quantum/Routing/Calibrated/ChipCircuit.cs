namespace QuantumRail.Quantum;

/// <summary>One instruction of a chip: a gate, or an ECR on the qubits of a CX.</summary>
internal readonly record struct Instruction(Gate Gate, bool IsEcr = false)
{
    public string Name => IsEcr ? Names<ChipGate>.Of(ChipGate.Ecr) : Names<GateKind>.Of(Gate.Kind);

    /// <summary>Gates that do the same, up to a global phase.</summary>
    public Gate[] Parts => IsEcr ? [new(GateKind.S, Gate.A), new(GateKind.Sx, Gate.B), Gate, new(GateKind.X, Gate.A)] : [Gate];
}

/// <summary>
/// A circuit as its device runs it. On a calibrated device that is in the chip's own instructions: RZ, SX, X, and the gate of
/// each edge. Anywhere else, it has the gates of the Q# or of the basis.
/// </summary>
/// <param name="Placed">The circuit that it was made from, whose qubits it has.</param>
/// <param name="Body">The instructions before any relays.</param>
/// <param name="Relays">Those of the relays, which are all Clifford gates.</param>
internal sealed record ChipCircuit(PlacedCircuit Placed, Instruction[] Body, Instruction[] Relays)
{
    public Instruction[] Instructions => [.. Body, .. Relays];

    public IEnumerable<Instruction> OnTwoQubits => Instructions.Where(instruction => instruction.Gate.Arity == 2);

    /// <summary>Their kinds, such as "RZZ, SWAP".</summary>
    public string TwoQubitNames =>
        string.Join(", ", OnTwoQubits.Select(each => each.Name.ToUpperInvariant()).Distinct().Order().DefaultIfEmpty("none"));

    /// <summary>The qubit that holds each variable before the relays.</summary>
    public int[] BeforeRelays
    {
        get
        {
            Dictionary<int, int> sourceOf = Placed.Gates.Gates[^Placed.Relays..].ToDictionary(relay => relay.B, relay => relay.A);
            int Source(int qubit) => sourceOf.TryGetValue(qubit, out int earlier) ? Source(earlier) : qubit;
            return Array.ConvertAll(Placed.Gates.Measured, Source);
        }
    }

    /// <summary>The faults of its two-qubit gates and its readouts, or null if the device has no calibration.</summary>
    public double? ExpectedFaults
    {
        get
        {
            if (Placed.Device?.Calibration is not { } errors)
            {
                return null;
            }

            int[] numbers = Placed.DeviceQubits;
            IEnumerable<Gate> joining = OnTwoQubits.Select(instruction => instruction.Gate);
            IEnumerable<double> ofGates = joining.Select(gate => errors.OfEdge(numbers[gate.A], numbers[gate.B]));
            IEnumerable<double> ofReadouts = Placed.Gates.Measured.Select(qubit => errors.OfQubit(numbers[qubit]).Readout);
            return ofGates.Concat(ofReadouts).Sum(Calibration.Faults);
        }
    }

    /// <param name="placed">The routed circuit.</param>
    /// <param name="asked">The two-qubit gate, or null for the device's own.</param>
    public static ChipCircuit Of(PlacedCircuit placed, GateBasis? asked)
    {
        Device? device = placed.Device;
        bool RunsAsEcr(Gate gate) =>
            asked is null && device!.GateOn(placed.DeviceQubits[gate.A], placed.DeviceQubits[gate.B]) == ChipGate.Ecr;

        Instruction[] Lower(Gate[] gates)
        {
            Gate[] native = placed.Translate(gates, asked ?? device?.OwnBasis);
            return device?.Calibration is null
                ? Array.ConvertAll(native, gate => new Instruction(gate))
                : ChipGates.Lower(native, placed.Gates.Qubits, RunsAsEcr);
        }

        Gate[] all = placed.Gates.Gates;
        return new ChipCircuit(placed, Lower(all[..^placed.Relays]), Lower(all[^placed.Relays..]));
    }
}
