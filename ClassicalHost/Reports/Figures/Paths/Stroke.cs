using System.Numerics;

namespace QuantumRail.Reports;

/// <summary>A straight piece of a line, in pixels.</summary>
internal readonly record struct Stroke(Vector2 Start, Vector2 End)
{
    /// <summary>Lines whose middles are closer than this look like one.</summary>
    private const float LeastGap = 2.5f;

    public Stroke Moved(Vector2 by) => new(Start + by, End + by);

    /// <summary>Whether the other runs along this one for a stretch. Lines that cross or only touch hide nothing.</summary>
    public bool Hides(Stroke other)
    {
        float length = Vector2.Distance(Start, End);
        Vector2 along = (End - Start) / length;
        var across = new Vector2(-along.Y, along.X);
        Vector2 from = other.Start - Start;
        Vector2 to = other.End - Start;
        bool isInLine = Math.Abs(Vector2.Dot(from, across)) < LeastGap && Math.Abs(Vector2.Dot(to, across)) < LeastGap;
        float shared = Math.Min(length, Vector2.Dot(to, along)) - Math.Max(0, Vector2.Dot(from, along));
        return isInLine && shared > LeastGap;
    }
}
