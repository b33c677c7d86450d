using System.Runtime.CompilerServices;

namespace QuantumRail;

/// <summary>
/// The SplitMix64 generator. Unlike <see cref="Random"/>, its sequence is fixed across .NET releases, and independent
/// streams can be keyed by number, which is what makes one seed give one result on any number of threads.
/// </summary>
internal sealed class SeededRandom(long seed)
{
    /// <summary>The generator's step: 2⁶⁴ divided by the golden ratio.</summary>
    private const ulong Increment = 0x9E3779B97F4A7C15;

    /// <summary>The precision of a double.</summary>
    private const int SignificandBits = 53;

    private ulong state = Mix((ulong)seed);

    /// <summary>The seed of the stream that <paramref name="key"/> names under <paramref name="seed"/>.</summary>
    public static long Derive(long seed, long key) => (long)Mix(Mix((ulong)seed + Increment) ^ (ulong)key);

    /// <summary>Goes on as if so many numbers had been drawn.</summary>
    public void Skip(long draws) => state += (ulong)draws * Increment;

    /// <summary>A seed for another generator.</summary>
    public long NextSeed() => (long)NextUInt64();

    /// <summary>Uniform on [0, 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextDouble()
    {
        ulong significand = NextUInt64() >> (64 - SignificandBits);
        return significand * (1.0 / (1L << SignificandBits));
    }

    /// <summary>Uniform on 0 to <paramref name="count"/> − 1, by scaling a 32-bit fraction, which saves a division.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Next(int count)
    {
        ulong fraction = NextUInt64() >> 32;
        return (int)((fraction * (ulong)count) >> 32);
    }

    /// <summary>Uniform on 0 to <paramref name="count"/> − 1 without <paramref name="taken"/>.</summary>
    public int NextOther(int count, int taken)
    {
        int value = Next(count - 1);
        return value < taken ? value : value + 1;
    }

    /// <summary>The Fisher–Yates shuffle.</summary>
    public void Shuffle<T>(Span<T> items)
    {
        for (int last = items.Length - 1; last > 0; last--)
        {
            int other = Next(last + 1);
            (items[last], items[other]) = (items[other], items[last]);
        }
    }

    public bool Chance(double probability) => NextDouble() < probability;

    /// <summary>Exponentially distributed with mean 1.</summary>
    public double NextExponential() => -Math.Log(1 - NextDouble());

    /// <summary>SplitMix64's output function, with its published constants.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong value)
    {
        value = (value ^ (value >> 30)) * 0xBF58476D1CE4E5B9;
        value = (value ^ (value >> 27)) * 0x94D049BB133111EB;
        return value ^ (value >> 31);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ulong NextUInt64()
    {
        state += Increment;
        return Mix(state);
    }
}
