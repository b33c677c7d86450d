namespace QuantumRail.Optimization;

/// <summary>What changing one decision adds to the number that two walkers share: 1, 0 or −1.</summary>
internal static class Agreement
{
    public static int Gain(bool agrees, bool wouldAgree) => (wouldAgree ? 1 : 0) - (agrees ? 1 : 0);

    public static int Gain(int before, int after, int theirs) => Gain(before == theirs, after == theirs);
}
