namespace QuantumRail.Python;

/// <summary>
/// Arrays cross as blocks of memory. Each is copied while Python waits, so a job that outlives its call touches no NumPy array.
/// </summary>
public abstract unsafe class NumberBlock
{
    /// <summary>How many bytes <see cref="CopyTo"/> writes.</summary>
    public abstract long Bytes { get; }

    /// <summary>Writes the rows, one after another.</summary>
    public abstract void CopyTo(long address);

    internal static T[] Read<T>(long address, int count)
        where T : unmanaged => new ReadOnlySpan<T>((void*)address, count).ToArray();

    internal static NumberBlock Of<T>(params IEnumerable<T[]> rows)
        where T : unmanaged => new Rows<T>([.. rows]);

    private sealed class Rows<T>(T[][] rows) : NumberBlock
        where T : unmanaged
    {
        public override long Bytes => rows.Sum(row => row.LongLength) * sizeof(T);

        public override void CopyTo(long address)
        {
            var next = (T*)address;
            foreach (T[] row in rows)
            {
                row.CopyTo(new Span<T>(next, row.Length));
                next += row.Length;
            }
        }
    }
}
