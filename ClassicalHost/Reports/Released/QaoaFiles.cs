using QuantumRail.Optimization;
using QuantumRail.Quantum;

namespace QuantumRail.Reports;

// These first have the library run the circuits of the figures, if the result does not hold them.

public static partial class QaoaReport
{
    /// <inheritdoc cref="Report.WriteFiles"/>
    public static IReadOnlyList<string> WriteTo(this QaoaResult result, string folder, CancellationToken cancellation = default)
        => Write(result.WithFigures(cancellation), folder);
}

public static partial class RailwayQaoaReport
{
    /// <inheritdoc cref="Report.WriteFiles"/>
    public static IReadOnlyList<string> WriteTo(
        this RailwayQaoaResult result,
        string folder,
        CancellationToken cancellation = default
    ) => Write(result, result.Qaoa.WithFigures(cancellation), folder);
}

public static partial class DisplibQaoaReport
{
    /// <inheritdoc cref="Report.WriteFiles"/>
    public static IReadOnlyList<string> WriteTo(
        this DisplibQaoaResult result,
        string folder,
        CancellationToken cancellation = default
    ) => Write(result, result.Qaoa.WithFigures(cancellation), folder);
}
