using System.Collections;

namespace QuantumRail.Reports;

/// <summary>A row for each item, made when it is read, so that a long table takes no memory of its own.</summary>
internal sealed class LazyRows<T>(IReadOnlyList<T> items, Func<T, Cell[]> cellsOf) : IReadOnlyList<Cell[]>
{
    public int Count => items.Count;

    public Cell[] this[int index] => cellsOf(items[index]);

    public IEnumerator<Cell[]> GetEnumerator() => items.Select(cellsOf).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
