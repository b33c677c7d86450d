using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace QuantumRail.Simulation;

/// <summary>Measures platform overflow (Eq. 16): ∫ max(0, k(t) − k0) dt over the stations where trains stop on the way.</summary>
internal sealed class PlatformLoad
{
    private readonly double[] run;
    private readonly SortedPool[] pools;
    private readonly double[] arrivals;
    private readonly double[] leavings;

    // Many steps of a search change the order and no time, so the last result is kept.
    private readonly double[] lastDepartures;
    private double lastOverflow;

    /// <param name="model">The scenario.</param>
    /// <param name="run">The running time of each leg.</param>
    public PlatformLoad(LineModel model, double[] run)
    {
        this.run = run;
        pools = Array.ConvertAll(model.PlatformPools, pool => new SortedPool(pool.Lines, [.. pool.Legs], [.. pool.Legs]));
        arrivals = new double[model.Trains];
        leavings = new double[model.Trains];
        lastDepartures = new double[model.Legs];
        Array.Fill(lastDepartures, double.NaN);
    }

    /// <summary>The overflow in train-minutes, given each leg's departure.</summary>
    public double Overflow(double[] departures)
    {
        // Bytes are compared with vector instructions, and doubles are not.
        if (!MemoryMarshal.AsBytes(departures.AsSpan()).SequenceEqual(MemoryMarshal.AsBytes(lastDepartures.AsSpan())))
        {
            departures.CopyTo(lastDepartures, 0);
            lastOverflow = Measure(departures);
        }

        return lastOverflow;
    }

    private double Measure(double[] departures)
    {
        double sum = 0;
        foreach ((int lines, int[] byArrival, int[] byLeaving) in pools)
        {
            for (int i = 0; i < byArrival.Length; i++)
            {
                Insert(arrivals, byArrival, i, departures[byArrival[i]] + run[byArrival[i]]);
                Insert(leavings, byLeaving, i, departures[byLeaving[i] + 1]);
            }

            // The i-th arrival finds all k0 lines taken until the (i − k0)-th departure.
            for (int i = lines; i < byArrival.Length; i++)
            {
                sum += double.MaxNative(0, leavings[i - lines] - arrivals[i]);
            }
        }

        return sum;
    }

    /// <summary>One step of an insertion sort: puts the leg at an index, and its time, among those before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Insert(double[] times, int[] legs, int index, double time)
    {
        times[index] = time;
        if (index > 0 && times[index - 1] > time)
        {
            MoveForward(times, legs, index);
        }
    }

    private static void MoveForward(double[] times, int[] legs, int index)
    {
        double time = times[index];
        int leg = legs[index];
        int place = index;
        while (place > 0 && times[place - 1] > time)
        {
            times[place] = times[place - 1];
            legs[place] = legs[place - 1];
            place--;
        }

        times[place] = time;
        legs[place] = leg;
    }

    /// <summary>A pool's legs as they were last sorted. From there, those of a similar plan sort in about one pass.</summary>
    private sealed record SortedPool(int Lines, int[] ByArrival, int[] ByLeaving);
}
