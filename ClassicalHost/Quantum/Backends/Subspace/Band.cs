using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;

namespace QuantumRail.Quantum;

/// <summary>
/// Some neighbouring digits whose gates are applied in one pass over the state. The state is seen as a table with a row for each
/// setting of these digits, and a column for each setting of the others. A tile is a copy of eight columns, one in each lane.
/// It fits the cache, and fills the registers whatever the digits' sizes and strides.
/// </summary>
internal sealed unsafe class Band
{
    /// <summary>A tile then takes at most 32 KiB, the size of most level 1 caches.</summary>
    private const int MostRows = 256;

    private const int CacheLineBytes = 64;

    /// <summary>How far apart in the state the rows of a column lie.</summary>
    private readonly long rowStride;

    private readonly long columns;

    private Band(List<(int Digit, int Stride)> digits, int rows, long rowStride, long amplitudes)
    {
        Digits = [.. digits];
        Rows = rows;
        this.rowStride = rowStride;
        columns = amplitudes / rows;
    }

    /// <summary>Each digit, with how many rows apart its values lie.</summary>
    public (int Digit, int Stride)[] Digits { get; }

    public int Rows { get; }

    public long Tiles => (columns + ComplexLanes.Count - 1) / ComplexLanes.Count;

    /// <summary>The bytes from which <see cref="TileIn"/> can make a tile.</summary>
    public int TileBytes => Rows * ComplexLanes.Bytes + CacheLineBytes;

    /// <summary>Cuts the digits of a basis into bands, lowest first.</summary>
    public static List<Band> Cover(Basis basis)
    {
        // A small state is cut finer, so that each band has enough columns to fill the lanes.
        long mostRows = Math.Min(MostRows, basis.Count / ComplexLanes.Count);
        var bands = new List<Band>();
        var digits = new List<(int Digit, int Stride)>();
        int rows = 1;
        long rowStride = 1;
        foreach ((int digit, int[] values) in basis.Digits.Index())
        {
            if (rows > 1 && rows * values.Length > mostRows)
            {
                bands.Add(new Band(digits, rows, rowStride, basis.Count));
                digits.Clear();
                rowStride *= rows;
                rows = 1;
            }

            digits.Add((digit, rows));
            rows *= values.Length;
        }

        bands.Add(new Band(digits, rows, rowStride, basis.Count));
        return bands;
    }

    /// <summary>A tile within some stack memory. It starts on a cache line, since a load across two costs double.</summary>
    public Span<ComplexLanes> TileIn(Span<byte> stack)
    {
        nint address = (nint)Unsafe.AsPointer(ref stack[0]);
        int skipped = CacheLineBytes - (int)((nuint)address % CacheLineBytes);
        return MemoryMarshal.Cast<byte, ComplexLanes>(stack[skipped..])[..Rows];
    }

    /// <summary>Copies a tile out of the state. Lanes beyond the last column get zeros.</summary>
    [MethodImpl(Jit.Hot)]
    public void Load(AmplitudeBuffer state, long index, Span<ComplexLanes> tile)
    {
        long firstColumn = index * ComplexLanes.Count;
        if (AreAdjacent(firstColumn))
        {
            LoadAdjacent(state.Re + StartOf(firstColumn), state.Im + StartOf(firstColumn), tile);
            return;
        }

        long lanes = Math.Min(ComplexLanes.Count, columns - firstColumn);
        if (lanes < ComplexLanes.Count)
        {
            tile.Clear();
        }

        fixed (ComplexLanes* rows = tile)
        {
            for (int lane = 0; lane < lanes; lane++)
            {
                long start = StartOf(firstColumn + lane);
                double* inTile = (double*)rows + lane;
                CopyColumn(new Column(state.Re + start, state.Im + start, rowStride), Column.OfTile(inTile), tile.Length);
            }
        }
    }

    /// <summary>Copies a tile back into the state.</summary>
    [MethodImpl(Jit.Hot)]
    public void Store(ReadOnlySpan<ComplexLanes> tile, AmplitudeBuffer state, long index)
    {
        long firstColumn = index * ComplexLanes.Count;
        if (AreAdjacent(firstColumn))
        {
            StoreAdjacent(tile, state.Re + StartOf(firstColumn), state.Im + StartOf(firstColumn));
            return;
        }

        long lanes = Math.Min(ComplexLanes.Count, columns - firstColumn);
        fixed (ComplexLanes* rows = tile)
        {
            for (int lane = 0; lane < lanes; lane++)
            {
                long start = StartOf(firstColumn + lane);
                double* inTile = (double*)rows + lane;
                CopyColumn(Column.OfTile(inTile), new Column(state.Re + start, state.Im + start, rowStride), tile.Length);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void CopyColumn(Column source, Column target, int rows)
    {
        for (int row = 0; row < rows; row++)
        {
            target.Re[row * target.Stride] = source.Re[row * source.Stride];
            target.Im[row * target.Stride] = source.Im[row * source.Stride];
        }
    }

    /// <summary>The index in the state of a column's first row.</summary>
    private long StartOf(long column)
    {
        (long higherDigits, long lowerDigits) = Math.DivRem(column, rowStride);
        return higherDigits * Rows * rowStride + lowerDigits;
    }

    /// <summary>Whether a tile's columns lie side by side in the state, so that a row can be copied as one vector.</summary>
    private bool AreAdjacent(long firstColumn) => firstColumn % rowStride + ComplexLanes.Count <= rowStride;

    [MethodImpl(Jit.Hot)]
    private void LoadAdjacent(double* re, double* im, Span<ComplexLanes> tile)
    {
        for (int row = 0; row < tile.Length; row++)
        {
            tile[row] = new ComplexLanes(Vector512.Load(re + row * rowStride), Vector512.Load(im + row * rowStride));
        }
    }

    [MethodImpl(Jit.Hot)]
    private void StoreAdjacent(ReadOnlySpan<ComplexLanes> tile, double* re, double* im)
    {
        for (int row = 0; row < tile.Length; row++)
        {
            tile[row].Real.Store(re + row * rowStride);
            tile[row].Imaginary.Store(im + row * rowStride);
        }
    }

    /// <summary>Where a column starts, in the state or in a tile, and how many doubles apart its rows lie.</summary>
    private readonly struct Column(double* re, double* im, long stride)
    {
        public double* Re { get; } = re;

        public double* Im { get; } = im;

        public long Stride { get; } = stride;

        public static Column OfTile(double* lane) => new(lane, lane + ComplexLanes.Count, 2 * ComplexLanes.Count);
    }
}
