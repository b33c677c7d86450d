using System.Globalization;

namespace QuantumRail.Quantum;

/// <summary>
/// Hands out state memory, and keeps what comes back for the next run, since fresh pages cost about as much as a layer. It
/// holds no circuit and no result.
/// </summary>
internal sealed class AmplitudePool
{
    private const double AlwaysFits = 64 << 20;
    private readonly List<AmplitudeBuffer> idle = [];

    /// <summary>Whether this many amplitudes, at 16 bytes each, can be had now.</summary>
    public bool CanHold(double amplitudes) => 16 * amplitudes <= AlwaysFits || 16 * amplitudes <= FreeBytes();

    /// <summary>Refuses, before anything is allocated, unless the amplitudes fit.</summary>
    public void Require(double amplitudes, string what, string backend, string wayOut)
    {
        if (!CanHold(amplitudes))
        {
            throw new InputException(
                $"{what} need {Spelling.Bytes(16 * amplitudes)} on the {backend} backend, and {Spelling.Bytes(FreeBytes())} is free. {wayOut}"
            );
        }
    }

    public AmplitudeBuffer Rent(long count)
    {
        lock (idle)
        {
            if (idle.Find(buffer => buffer.Count == count) is { } reused)
            {
                idle.Remove(reused);
                return reused;
            }

            idle.ForEach(buffer => buffer.Dispose());
            idle.Clear();
        }

        return new AmplitudeBuffer(count);
    }

    public void Return(AmplitudeBuffer buffer)
    {
        lock (idle)
        {
            idle.Add(buffer);
        }
    }

    private double FreeBytes()
    {
        // The runtime knows a container's limit, and Linux knows what other programs have left.
        double free = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes - Environment.WorkingSet;
        string? available = File.Exists("/proc/meminfo")
            ? File.ReadLines("/proc/meminfo").FirstOrDefault(line => line.StartsWith("MemAvailable:", StringComparison.Ordinal))
            : null;
        if (available?.Split(' ', StringSplitOptions.RemoveEmptyEntries) is [_, var kibibytes, _])
        {
            free = Math.Min(free, 1024 * double.Parse(kibibytes, CultureInfo.InvariantCulture));
        }

        lock (idle)
        {
            return free + idle.Sum(buffer => 16.0 * buffer.Count);
        }
    }
}
