namespace QuantumRail.Quantum;

/// <summary>A gate, and the error that may follow it.</summary>
/// <param name="Gate">The gate.</param>
/// <param name="OnEachQubit">An error that each of its qubits draws for itself, or null.</param>
/// <param name="OnPair">The chance of one of the 15 Pauli errors on its two qubits, all equally likely.</param>
internal readonly record struct NoisyGate(Gate Gate, PauliNoise? OnEachQubit = null, double OnPair = 0);

/// <summary>A circuit with the errors of a noise model put in their places.</summary>
internal sealed class NoisyCircuit
{
    private readonly NoiseModel noise;
    private readonly Calibration? calibration;
    private readonly int[] deviceQubits;

    /// <exception cref="InputException">The noise is a device's own, and the circuit is on none with a calibration.</exception>
    public NoisyCircuit(ChipCircuit chip, NoiseModel noise)
    {
        this.noise = noise;
        deviceQubits = chip.Placed.DeviceQubits;
        calibration = chip.Placed.Device?.Calibration;
        if (noise.IsOfDevice && calibration is null)
        {
            throw new InputException("`Noise = device` needs a `Layout` that has errors, such as IBM's properties");
        }

        if (noise.IsOfDevice && noise != NoiseModel.OfDevice)
        {
            throw new InputException("`Noise = device` gives every error, so no other can be set beside it");
        }

        Body = [.. chip.Body.SelectMany(WithError)];
        Relays = [.. chip.Relays.SelectMany(WithError)];
        Measured = chip.Placed.Gates.Measured;
        Ideal = new GateList(deviceQubits.Length, [.. Body.Select(step => step.Gate)], chip.BeforeRelays);
        Misreadings = noise.IsOfDevice ? MisreadingsOf(chip.Placed)! : [.. Measured.Select(_ => Misreading.Even(noise.Readout))];
    }

    public NoisyGate[] Body { get; }

    /// <summary>These only copy bits, so they need no simulation. It is enough to follow their errors.</summary>
    public NoisyGate[] Relays { get; }

    /// <summary>The body without errors, measured where it leaves the variables.</summary>
    public GateList Ideal { get; }

    /// <summary>For each variable, the qubit that is read in the end.</summary>
    public int[] Measured { get; }

    public Misreading[] Misreadings { get; }

    /// <summary>Those of each variable's readout by the device's calibration, or null if there is none.</summary>
    public static Misreading[]? MisreadingsOf(PlacedCircuit placed) =>
        placed.Device?.Calibration is { } errors
            ? Array.ConvertAll(placed.Gates.Measured, qubit => errors.OfQubit(placed.DeviceQubits[qubit]).Misreading)
            : null;

    /// <summary>A turn by quarters is a Clifford gate. A Pauli frame passes that, where it might reverse a rotation.</summary>
    private static Gate[] AsClifford(Gate gate)
    {
        const double Rounding = 1e-9;
        double quarters = Math.IEEERemainder(gate.Angle, Math.Tau) / (Math.PI / 2);
        if (gate.Kind is not (GateKind.Rz or GateKind.Rzz) || Math.Abs(quarters - Math.Round(quarters)) > Rounding)
        {
            return [gate];
        }

        Gate[] quarter = gate.Kind == GateKind.Rz
            ? [new(GateKind.S, gate.A)]
            : [new(GateKind.S, gate.A), new(GateKind.S, gate.B), new(GateKind.Cz, gate.A, gate.B)];
        int repeats = (int)Math.Round(quarters);
        return [.. Enumerable.Repeat(quarter, repeats > 0 ? repeats : repeats + 4).SelectMany(gates => gates)];
    }

    /// <summary>An instruction's error follows the last of its parts that has all of its qubits.</summary>
    private NoisyGate[] WithError(Instruction instruction)
    {
        Gate gate = instruction.Gate;
        Gate[] parts = calibration is null ? instruction.Parts : [.. instruction.Parts.SelectMany(AsClifford)];
        NoisyGate[] steps = Array.ConvertAll(parts, part => new NoisyGate(part));
        int last = Array.FindLastIndex(parts, part => part.Arity == gate.Arity);
        steps[last] = noise.IsOfDevice
            ? WithCalibratedError(steps[last], gate)
            : steps[last] with { OnEachQubit = gate.Arity == 1 ? noise.OneQubit : noise.TwoQubit };
        return steps;
    }

    /// <summary>
    /// A calibration gives a gate's average infidelity r. Depolarising noise in d dimensions has that if a Pauli error comes with
    /// the chance r·(d + 1)/d. A turn about Z takes no pulse, and has no error.
    /// </summary>
    private NoisyGate WithCalibratedError(NoisyGate step, Gate gate)
    {
        if (gate.Arity == 2)
        {
            return step with { OnPair = Math.Min(1, calibration!.OfEdge(deviceQubits[gate.A], deviceQubits[gate.B]) * 5 / 4) };
        }

        double chance = Math.Min(1, calibration!.OfQubit(deviceQubits[gate.A]).Gate * 3 / 2);
        return gate.Kind == GateKind.Rz ? step : step with { OnEachQubit = PauliNoise.Depolarizing(chance) };
    }
}
