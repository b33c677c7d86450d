using System.Runtime.InteropServices;

namespace QuantumRail.Simulation;

/// <summary>Measures platform overflow (Eq. 16): ∫ max(0, k(t) − k0) dt over the stations at which trains stop on the way.</summary>
internal sealed class PlatformLoad
{
    private readonly Pool[] pools;
    private readonly double[] arrivals;
    private readonly double[] leavings;
    private readonly double[] run;

    // The last departures and their overflow. Many steps of a search change the order and no time.
    private readonly double[] measured;
    private double overflow;

    public PlatformLoad(LineModel model, double[] run)
    {
        (this.run, measured) = (run, [.. run.Select(_ => double.NaN)]);
        pools = [.. model.PlatformPools().Select(pool => new Pool(pool.Lines, [.. pool.Legs], [.. pool.Legs]))];
        (arrivals, leavings) = (new double[model.Trains], new double[model.Trains]);
    }

    public bool CanOverflow => pools.Length > 0;

    /// <summary>The overflow in train-minutes, given each leg's departure.</summary>
    public double Overflow(double[] departures)
    {
        if (!MemoryMarshal.AsBytes(departures.AsSpan()).SequenceEqual(MemoryMarshal.AsBytes(measured.AsSpan())))
        {
            departures.CopyTo(measured, 0);
            overflow = Measure(departures);
        }

        return overflow;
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

            // Served in order of arrival, the i-th train gets a normal line when the (i − k0)-th leaves.
            for (int i = lines; i < byArrival.Length; i++)
            {
                sum += double.MaxNative(0, leavings[i - lines] - arrivals[i]);
            }
        }

        return sum;
    }

    /// <summary>One step of an insertion sort. The legs keep their order between calls, so a similar plan sorts in one pass.</summary>
    private static void Insert(double[] times, int[] legs, int place, double time)
    {
        int leg = legs[place];
        for (; place > 0 && times[place - 1] > time; place--)
        {
            (times[place], legs[place]) = (times[place - 1], legs[place - 1]);
        }

        (times[place], legs[place]) = (time, leg);
    }

    /// <summary>A set of platform lines, and the legs that end at it.</summary>
    private sealed record Pool(int Lines, int[] ByArrival, int[] ByLeaving);
}
