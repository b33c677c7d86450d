using System.Numerics;
using System.Runtime.InteropServices;

namespace QuantumRail.Simulation;

/// <summary>
/// Copies of a track clock as it stood before certain positions of the order. Every position has one if the memory budget allows.
/// Otherwise every second, fourth, eighth… has, and position 0 always does.
/// </summary>
internal sealed class ClockCheckpoints
{
    private readonly double[] clockTimes;
    private readonly double[] savedTimes;

    // The spacing is a power of two, so that the search's inner loop needs no division.
    private readonly int spacingLog2;

    /// <param name="clock">The clock to save, restore and compare with.</param>
    /// <param name="positions">The length of the order.</param>
    /// <param name="budgetBytes">The most memory for the copies.</param>
    public ClockCheckpoints(TrackClock clock, int positions, int budgetBytes)
    {
        clockTimes = clock.Times;
        int affordable = Math.Max(1, budgetBytes / (clockTimes.Length * sizeof(double)));
        int leastSpacing = (positions + affordable - 1) / affordable;
        Spacing = (int)BitOperations.RoundUpToPowerOf2((uint)leastSpacing);
        spacingLog2 = int.Log2(Spacing);
        int count = (positions + Spacing - 1) / Spacing;
        savedTimes = new double[count * clockTimes.Length];
    }

    /// <summary>The number of positions from one checkpoint to the next.</summary>
    public int Spacing { get; }

    public int AtOrBefore(int position) => position & ~(Spacing - 1);

    public bool IsAt(int position) => AtOrBefore(position) == position;

    public void Save(int position) => clockTimes.CopyTo(Saved(position));

    public void Restore(int position) => Saved(position).CopyTo(clockTimes);

    /// <summary>Whether every track is next free just when it was at the checkpoint.</summary>
    public bool ClockEquals(int position) =>
        MemoryMarshal.AsBytes(Saved(position)).SequenceEqual(MemoryMarshal.AsBytes(clockTimes.AsSpan()));

    /// <summary>Whether no track is free earlier than it was at the checkpoint.</summary>
    public bool NoTrackIsFreeEarlier(int position)
    {
        ReadOnlySpan<double> saved = Saved(position);
        for (int i = 0; i < saved.Length; i++)
        {
            if (clockTimes[i] < saved[i])
            {
                return false;
            }
        }

        return true;
    }

    private Span<double> Saved(int position) =>
        savedTimes.AsSpan((position >> spacingLog2) * clockTimes.Length, clockTimes.Length);
}
