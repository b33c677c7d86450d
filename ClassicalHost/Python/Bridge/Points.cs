using QuantumRail.Quantum;

namespace QuantumRail.Python;

/// <summary>The parameters of a sweep: one row for each circuit.</summary>
public sealed class Points
{
    private readonly double[] values;
    private readonly int width;
    private readonly int? layers;

    /// <param name="address">The rows, one after another. They are copied.</param>
    /// <param name="count">The number of rows.</param>
    /// <param name="width">The length of each.</param>
    /// <param name="layers">The layers, or null for as many as take a row of that length.</param>
    /// <param name="areAngles">Whether a row was given as γ and β, which only QAOA has.</param>
    public Points(long address, int count, int width, int? layers, bool areAngles)
    {
        values = NumberBlock.Read<double>(address, checked(count * width));
        Count = count;
        this.width = width;
        this.layers = layers;
        AreAngles = areAngles;
    }

    internal int Count { get; }

    /// <summary>What fixes the gates, and so the time that a circuit takes.</summary>
    internal (int Width, int? Layers) Shape => (width, layers);

    private bool AreAngles { get; }

    internal Angles Angles(int index)
    {
        double[] row = values[(index * width)..((index + 1) * width)];
        return AreAngles ? new Angles(row[..(width / 2)], row[(width / 2)..]) : new Angles(row);
    }

    internal Circuit Circuit(int index, Ansatz ansatz, CancellationToken cancellation) =>
        ansatz.BindAngles(Angles(index), layers, cancellation);
}
