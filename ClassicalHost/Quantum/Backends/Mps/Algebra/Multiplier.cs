using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace QuantumRail.Quantum;

/// <summary>
/// Multiplies complex matrices, which is where a matrix product state spends its time. Each entry is summed in the same order
/// on any number of threads.
/// </summary>
internal sealed class Multiplier(int threads, CancellationToken cancellation)
{
    /// <summary>With fewer complex products than this, waking a thread takes longer than it saves.</summary>
    private const long LeastParallelProducts = 1 << 21;

    /// <summary>Four complex rows make eight independent sums, which keep two fused multiply-add units busy.</summary>
    private const int TileRows = 4;

    private const int CacheLineBytes = 64;

    private static int Width => Vector512.IsHardwareAccelerated ? 8 : Vector256.IsHardwareAccelerated ? 4 : 2;

    public ComplexMatrix Product(ComplexMatrix left, ComplexMatrix right)
    {
        var product = ComplexMatrix.Blank(left.Rows, right.Columns);
        Multiply(left, right, product);
        return product;
    }

    /// <summary>Overwrites the target, which may have any shape with the right number of entries.</summary>
    public void Multiply(ComplexMatrix left, ComplexMatrix right, ComplexMatrix target)
    {
        cancellation.ThrowIfCancellationRequested();
        if (left.Columns != right.Rows || target.Real.Length != left.Rows * right.Columns)
        {
            throw new ArgumentException("The matrices do not fit one another.", nameof(right));
        }

        int strips = (right.Columns + Width - 1) / Width;
        bool isSmall = (long)left.Rows * left.Columns * right.Columns < LeastParallelProducts;
        if (isSmall || threads == 1)
        {
            MultiplyStrips(left, right, target, 0, strips);
        }
        else
        {
            MultiplyInParallel(left, right, target, strips);
        }
    }

    private static void MultiplyStrips(ComplexMatrix left, ComplexMatrix right, ComplexMatrix target, int from, int until)
    {
        if (Vector512.IsHardwareAccelerated)
        {
            MultiplyStrips<Lanes512>(left, right, target, from, until);
        }
        else if (Vector256.IsHardwareAccelerated)
        {
            MultiplyStrips<Lanes256>(left, right, target, from, until);
        }
        else
        {
            MultiplyStrips<Lanes128>(left, right, target, from, until);
        }
    }

    /// <summary>A strip is one register's width of columns. It is first packed, so that it stays in the cache.</summary>
    [MethodImpl(Jit.Hot)]
    private static unsafe void MultiplyStrips<T>(
        in ComplexMatrix left,
        in ComplexMatrix right,
        in ComplexMatrix target,
        int from,
        int until
    )
        where T : struct, ILanes<T>
    {
        int depth = left.Columns;
        int columns = right.Columns;
        double[] rented = ArrayPool<double>.Shared.Rent(2 * Width * (depth + TileRows) + CacheLineBytes);
        fixed (double* leftRe = left.Real, leftIm = left.Imaginary, rightRe = right.Real, rightIm = right.Imaginary)
        fixed (double* targetRe = target.Real, targetIm = target.Imaginary, scratch = rented)
        {
            double* tile = (double*)(((nint)scratch + CacheLineBytes - 1) & -CacheLineBytes);
            double* packed = tile + 2 * Width * TileRows;
            for (int column = from * Width; column < Math.Min(columns, until * Width); column += Width)
            {
                int width = Math.Min(Width, columns - column);
                if (width < Width)
                {
                    new Span<double>(packed, 2 * Width * depth).Clear();
                }

                for (int k = 0; k < depth; k++)
                {
                    Copy<T>(rightRe + k * columns + column, packed + 2 * k * Width, width);
                    Copy<T>(rightIm + k * columns + column, packed + (2 * k + 1) * Width, width);
                }

                for (int first = 0; first < left.Rows; first += TileRows)
                {
                    int height = Math.Min(TileRows, left.Rows - first);
                    MultiplyTile<T>(leftRe + first * depth, leftIm + first * depth, height, depth, packed, tile);
                    for (int row = 0; row < height; row++)
                    {
                        Copy<T>(tile + 2 * row * Width, targetRe + (first + row) * columns + column, width);
                        Copy<T>(tile + (2 * row + 1) * Width, targetIm + (first + row) * columns + column, width);
                    }
                }
            }
        }

        ArrayPool<double>.Shared.Return(rented);
    }

    /// <summary>Four rows times a packed strip. If there are fewer, the last is repeated.</summary>
    [MethodImpl(Jit.Hot | MethodImplOptions.NoInlining)]
    private static unsafe void MultiplyTile<T>(double* real, double* imaginary, int rows, int depth, double* strip, double* tile)
        where T : struct, ILanes<T>
    {
        nint second = Math.Min(1, rows - 1) * depth;
        nint third = Math.Min(2, rows - 1) * depth;
        nint fourth = Math.Min(3, rows - 1) * depth;
        T re0 = default, im0 = default, re1 = default, im1 = default, re2 = default, im2 = default, re3 = default, im3 = default;
        for (double* end = real + depth; real < end; real++, imaginary++, strip += 2 * Width)
        {
            T stripRe = T.Load(strip);
            T stripIm = T.Load(strip + Width);
            AddProduct(ref re0, ref im0, T.Splat(real[0]), T.Splat(imaginary[0]), stripRe, stripIm);
            AddProduct(ref re1, ref im1, T.Splat(real[second]), T.Splat(imaginary[second]), stripRe, stripIm);
            AddProduct(ref re2, ref im2, T.Splat(real[third]), T.Splat(imaginary[third]), stripRe, stripIm);
            AddProduct(ref re3, ref im3, T.Splat(real[fourth]), T.Splat(imaginary[fourth]), stripRe, stripIm);
        }

        StoreRow(re0, im0, tile, 0);
        StoreRow(re1, im1, tile, 1);
        StoreRow(re2, im2, tile, 2);
        StoreRow(re3, im3, tile, 3);
    }

    [MethodImpl(Jit.Inline)]
    private static void AddProduct<T>(ref T sumRe, ref T sumIm, T aRe, T aIm, T bRe, T bIm)
        where T : struct, ILanes<T>
    {
        sumRe = T.SubtractProduct(T.AddProduct(sumRe, aRe, bRe), aIm, bIm);
        sumIm = T.AddProduct(T.AddProduct(sumIm, aRe, bIm), aIm, bRe);
    }

    [MethodImpl(Jit.Inline)]
    private static unsafe void StoreRow<T>(T real, T imaginary, double* tile, int row)
        where T : struct, ILanes<T>
    {
        T.Store(real, tile + 2 * row * Width);
        T.Store(imaginary, tile + (2 * row + 1) * Width);
    }

    [MethodImpl(Jit.Inline)]
    private static unsafe void Copy<T>(double* source, double* target, int count)
        where T : struct, ILanes<T>
    {
        if (count == Width)
        {
            T.Store(T.Load(source), target);
            return;
        }

        for (int k = 0; k < count; k++)
        {
            target[k] = source[k];
        }
    }

    private void MultiplyInParallel(ComplexMatrix left, ComplexMatrix right, ComplexMatrix target, int strips)
    {
        int parts = Math.Min(threads, strips);
        int StartOf(long part) => (int)(part * strips / parts);
        Workers.For(parts, threads, part => MultiplyStrips(left, right, target, StartOf(part), StartOf(part + 1)));
    }
}
