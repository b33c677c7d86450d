namespace QuantumRail.Quantum;

/// <summary>The mixer of a QAOA circuit, which also decides its starting state.</summary>
public enum Mixer
{
    /// <summary>exp(−iβ ΣX), from |+…+⟩.</summary>
    X,

    /// <summary>XY gates round each one-hot group, from W states. Variables in no group get the X mixer.</summary>
    XyRing,

    /// <summary>As <see cref="XyRing"/>, with a gate on every pair in a group.</summary>
    XyComplete,

    /// <summary>Starts near a given bit string, and turns each qubit about its own starting axis.</summary>
    Warm,

    /// <summary>As <see cref="XyRing"/>, with exp(−iβ|W⟩⟨W|) on each group, which mixes all its values alike.</summary>
    XyGrover,
}

internal static class MixerKinds
{
    /// <summary>Whether the mixer starts each one-hot group in a W state, and keeps it one-hot.</summary>
    public static bool KeepsGroups(this Mixer mixer) =>
        mixer switch
        {
            Mixer.XyRing or Mixer.XyComplete or Mixer.XyGrover => true,
            Mixer.X or Mixer.Warm => false,
        };
}
