using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace QuantumRail.Quantum;

/// <summary>
/// Work along one digit of a mixed-radix state. The state is seen as rows, each of <c>size</c> runs of <c>stride</c> columns,
/// and registers run along the columns.
/// </summary>
internal sealed unsafe class DigitKernel(Basis basis, int digit, int threads)
{
    private readonly int size = basis.Digits[digit].Length;
    private readonly long stride = basis.Digits.Take(digit).Aggregate(1L, (product, lower) => product * lower.Length);

    // A fixed number of pieces, so that sums do not depend on the number of threads.
    private readonly int pieces = basis.Count < 1 << 15 ? 1 : 16;

    private interface IWork
    {
        void Run<T>(long firstRow, long endRow, long firstColumn, long endColumn, int piece)
            where T : struct, ILanes<T>;
    }

    /// <summary>Multiplies the digit by a matrix, or by its conjugate transpose.</summary>
    public void Apply(AmplitudeBuffer state, Complex[,] matrix, bool inverse)
    {
        Complex[] flat =
        [
            .. Enumerable
                .Range(0, size * size)
                .Select(k => inverse ? Complex.Conjugate(matrix[k % size, k / size]) : matrix[k / size, k % size]),
        ];
        Split(new Multiply(this, state, flat));
    }

    /// <summary>M[r, c] = Σ conj(λ_r)·ψ_c over all the other digits, flattened by rows.</summary>
    public Complex[] Overlaps(AmplitudeBuffer costate, AmplitudeBuffer state)
    {
        Complex[][] shares = [.. Enumerable.Range(0, pieces).Select(_ => new Complex[size * size])];
        Split(new Overlap(this, costate, state, shares));
        return [.. Enumerable.Range(0, size * size).Select(k => shares.Aggregate(Complex.Zero, (sum, share) => sum + share[k]))];
    }

    private void Split<TWork>(TWork work)
        where TWork : struct, IWork
    {
        long rows = basis.Count / size / stride;
        Workers.For(pieces, threads, piece =>
        {
            (long firstRow, long endRow) = rows >= pieces ? (rows * piece / pieces, rows * (piece + 1) / pieces) : (0, rows);
            (long column, long end) = rows >= pieces ? (0, stride) : (stride * piece / pieces, stride * (piece + 1) / pieces);
            void Take<T>(bool usable)
                where T : struct, ILanes<T>
            {
                long whole = usable ? (end - column) >> T.Bits << T.Bits : 0;
                if (whole > 0)
                {
                    work.Run<T>(firstRow, endRow, column, column += whole, (int)piece);
                }
            }

            Take<Lanes512>(Vector512.IsHardwareAccelerated);
            Take<Lanes256>(Vector256.IsHardwareAccelerated);
            Take<Lanes128>(true);
            Take<OneLane>(true);
        });
    }

    private readonly struct Multiply(DigitKernel kernel, AmplitudeBuffer state, Complex[] matrix) : IWork
    {
        [MethodImpl(Jit.Hot)]
        public void Run<T>(long firstRow, long endRow, long firstColumn, long endColumn, int piece)
            where T : struct, ILanes<T>
        {
            (int size, long stride) = (kernel.size, kernel.stride);
            double* held = stackalloc double[16 * size],
                re = state.Re,
                im = state.Im;
            fixed (Complex* entries = matrix)
            {
                for (long row = firstRow; row < endRow; row++)
                {
                    for (long i = row * size * stride + firstColumn, end = i + endColumn - firstColumn; i < end; i += 1 << T.Bits)
                    {
                        for (int value = 0; value < size; value++)
                        {
                            T.Store(T.Load(re + i + value * stride), held + 16 * value);
                            T.Store(T.Load(im + i + value * stride), held + 16 * value + 8);
                        }

                        var entry = (double*)entries;
                        for (int target = 0; target < size; target++)
                        {
                            T sumRe = default,
                                sumIm = default;
                            for (double* from = held; from < held + 16 * size; from += 16, entry += 2)
                            {
                                (T a, T b, T x, T y) = (T.Splat(entry[0]), T.Splat(entry[1]), T.Load(from), T.Load(from + 8));
                                (sumRe, sumIm) = (sumRe + T.SubtractProduct(a * x, b, y), sumIm + T.AddProduct(a * y, b, x));
                            }

                            T.Store(sumRe, re + i + target * stride);
                            T.Store(sumIm, im + i + target * stride);
                        }
                    }
                }
            }
        }
    }

    private readonly struct Overlap(DigitKernel kernel, AmplitudeBuffer costate, AmplitudeBuffer state, Complex[][] shares)
        : IWork
    {
        [MethodImpl(Jit.Hot)]
        public void Run<T>(long firstRow, long endRow, long firstColumn, long endColumn, int piece)
            where T : struct, ILanes<T>
        {
            (int size, long stride) = (kernel.size, kernel.stride);
            for (int k = 0; k < size * size; k++)
            {
                double* leftRe = costate.Re + k / size * stride,
                    leftIm = costate.Im + k / size * stride;
                double* rightRe = state.Re + k % size * stride,
                    rightIm = state.Im + k % size * stride;
                T sumRe = default,
                    sumIm = default;
                for (long row = firstRow; row < endRow; row++)
                {
                    for (long i = row * size * stride + firstColumn, end = i + endColumn - firstColumn; i < end; i += 1 << T.Bits)
                    {
                        (T a, T b, T x, T y) = (T.Load(leftRe + i), T.Load(leftIm + i), T.Load(rightRe + i), T.Load(rightIm + i));
                        (sumRe, sumIm) = (sumRe + T.AddProduct(a * x, b, y), sumIm + T.SubtractProduct(a * y, b, x));
                    }
                }

                shares[piece][k] += new Complex(T.Sum(sumRe), T.Sum(sumIm));
            }
        }
    }

    /// <summary>For the columns that are left over.</summary>
    private readonly struct OneLane(double lane) : ILanes<OneLane>
    {
        private readonly double v = lane;

        public static int Bits => 0;

        public static OneLane operator +(OneLane left, OneLane right) => new(left.v + right.v);

        public static OneLane operator *(OneLane left, OneLane right) => new(left.v * right.v);

        public static OneLane Load(double* source) => new(*source);

        public static void Store(OneLane value, double* target) => *target = value.v;

        public static OneLane Splat(double value) => new(value);

        public static OneLane AddProduct(OneLane sum, OneLane a, OneLane b) => new(double.MultiplyAddEstimate(a.v, b.v, sum.v));

        public static OneLane SubtractProduct(OneLane sum, OneLane a, OneLane b) =>
            new(double.MultiplyAddEstimate(-a.v, b.v, sum.v));

        public static OneLane Flip(OneLane value, int bit) => value;

        public static double Sum(OneLane value) => value.v;
    }
}
