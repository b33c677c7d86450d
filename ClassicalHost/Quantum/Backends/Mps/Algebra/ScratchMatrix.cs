namespace QuantumRail.Quantum;

/// <summary>Room for one matrix at a time. Each large allocation would bring fresh pages, and soon a full collection.</summary>
internal sealed class ScratchMatrix
{
    private ComplexMatrix room = ComplexMatrix.Blank(0, 1);

    /// <summary>A matrix with arbitrary entries, which lasts until the next is taken.</summary>
    public ComplexMatrix Take(int rows, int columns)
    {
        if (room.Rows < rows * columns)
        {
            room = ComplexMatrix.Blank(rows * columns, 1);
        }

        return room.RowRange(0, rows * columns).WithRows(rows);
    }
}
