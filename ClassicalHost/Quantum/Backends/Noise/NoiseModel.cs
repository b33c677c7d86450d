namespace QuantumRail.Quantum;

/// <summary>The errors of a device. After a gate, each of its qubits has an error of its own. The default is none.</summary>
public sealed record NoiseModel
{
    /// <summary>Each noisy shot is a simulation of its own.</summary>
    internal const int MostShots = 1_000_000;

    /// <summary>The errors in the calibration of the circuit's device. No other can be set beside them.</summary>
    public static NoiseModel OfDevice { get; } = new() { IsOfDevice = true };

    internal bool IsOfDevice { get; private init; }

    /// <summary>The error after a gate on one qubit.</summary>
    public PauliNoise OneQubit
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = new(0, 0, 0);

    /// <summary>The error on each qubit of a gate on two or more.</summary>
    public PauliNoise TwoQubit
    {
        get;
        init => field = value ?? throw new ArgumentNullException(nameof(value));
    } = new(0, 0, 0);

    /// <summary>The probability, from 0 to 1, that a measured bit is reported wrongly.</summary>
    public double Readout
    {
        get;
        init => field = Require.Option(value, 0, 1);
    }

    /// <summary>The same errors at every gate and measurement, as on Microsoft's simulator. X and Y spoil a readout.</summary>
    public static NoiseModel Uniform(PauliNoise noise)
    {
        ArgumentNullException.ThrowIfNull(noise);
        return new NoiseModel { OneQubit = noise, TwoQubit = noise, Readout = Math.Min(1, noise.X + noise.Y) };
    }
}
