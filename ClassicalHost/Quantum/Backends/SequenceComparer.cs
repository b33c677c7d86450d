namespace QuantumRail.Quantum;

/// <summary>Compares arrays by their items, so that they can be keys.</summary>
internal sealed class SequenceComparer<T> : IEqualityComparer<T[]>
{
    public static readonly SequenceComparer<T> Instance = new();

    public bool Equals(T[]? x, T[]? y) => x.AsSpan().SequenceEqual(y, EqualityComparer<T>.Default);

    public int GetHashCode(T[] items)
    {
        var hash = new HashCode();
        foreach (T item in items)
        {
            hash.Add(item);
        }

        return hash.ToHashCode();
    }
}
