using System.Globalization;

namespace QuantumRail.Quantum;

/// <summary>How much memory this process can still take.</summary>
internal static class SystemMemory
{
    private const string LinuxStatistics = "/proc/meminfo";
    private const int BytesPerKibibyte = 1024;

    /// <summary>The runtime knows a container's limit, and Linux knows what other programs have left.</summary>
    public static double FreeBytes()
    {
        double withinLimit = GC.GetGCMemoryInfo().TotalAvailableMemoryBytes - Environment.WorkingSet;
        return Math.Min(withinLimit, LinuxAvailableBytes() ?? double.PositiveInfinity);
    }

    private static double? LinuxAvailableBytes()
    {
        if (!File.Exists(LinuxStatistics))
        {
            return null;
        }

        foreach (string line in File.ReadLines(LinuxStatistics))
        {
            string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
            if (words is ["MemAvailable:", string kibibytes, "kB"])
            {
                return BytesPerKibibyte * double.Parse(kibibytes, CultureInfo.InvariantCulture);
            }
        }

        return null;
    }
}
