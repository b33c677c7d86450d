using QuantumRail.Quantum;

namespace QuantumRail.Cli;

/// <summary>The flags that make a noise model.</summary>
internal static class NoiseFlags
{
    /// <summary>The first sets every rate, and the others then change one each.</summary>
    public static readonly Flag<NoiseModel>[] All =
    [
        new("--noise", "P|X,Y,Z|device",
            "Pauli noise on each qubit of each gate and readout: depolarising, each error's chance, or those of --layout.",
            (_, word) => word.Text == "device" ? NoiseModel.OfDevice : NoiseModel.Uniform(Noise(word))),
        new("--noise-1q", "P|X,Y,Z", "The same for one-qubit gates alone.",
            (model, word) => model with { OneQubit = Noise(word) }),
        new("--noise-2q", "P|X,Y,Z", "The same for each qubit of a two-qubit gate.",
            (model, word) => model with { TwoQubit = Noise(word) }),
        new("--readout", "P", "The chance that a measured bit is flipped.",
            (model, word) => model with { Readout = word.Number() }),
    ];

    /// <summary>The model, or null if no flag asks for noise.</summary>
    public static NoiseModel? Model(Call call) => All.Any(flag => call.Has(flag.Name)) ? call.Apply(All, new NoiseModel()) : null;

    private static PauliNoise Noise(Word word)
    {
        double[] rates = word.List(part => part.Number());
        if (rates.Length is not (1 or 3))
        {
            throw new InputException($"{word.Flag}: give one probability, or three for X, Y and Z");
        }

        try
        {
            return rates is [double x, double y, double z] ? new PauliNoise(x, y, z) : PauliNoise.Depolarizing(rates[0]);
        }
        catch (InputException error)
        {
            // The library has one name for what three flags set.
            throw new InputException(error.Message.Replace("`Noise`", word.Flag, StringComparison.Ordinal), error);
        }
    }
}
