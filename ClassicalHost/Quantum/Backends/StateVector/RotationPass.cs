using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// A rotation as a kernel needs it: (a, b) becomes (a − t·b, b + t·a). In a backward run, Weight times the overlap
/// Σ (λ1·ψ0 − λ0·ψ1) is added to the gradient. The default does nothing.
/// </summary>
internal readonly record struct Shear(double Tangent, int Parameter, double Weight);

/// <summary>
/// Rotates up to three qubits in one trip through memory, and with them the qubits that lie within a register.
/// The rotations are real, so the real and the imaginary parts are treated alike.
/// </summary>
/// <param name="positions">Distinct positions above the lanes, as many as <see cref="Radix"/> says.</param>
/// <param name="shears">One for each of the three lowest bits, used as far as they are lanes, and then one for each position.</param>
internal sealed unsafe class RotationPass<T>(int[] positions, Shear[] shears) : Pass
    where T : struct, ILanes<T>
{
    public const int LaneSlots = 3;

    private readonly bool turnsLanes = shears.AsSpan(0, LaneSlots).ContainsAnyExcept(default(Shear));
    private readonly double[] signs = [.. Enumerable.Range(0, 8 * LaneSlots).Select(k => (k % 8 >> k / 8 & 1) == 1 ? 1.0 : -1.0)];

    /// <summary>One register of the state, or one of the state and one of the costate.</summary>
    private interface ICell<TCell>
    {
        static abstract TCell Load(double* source, nint twin);

        static abstract void Store(TCell cell, double* target, nint twin);

        static abstract void Turn(ref TCell zero, ref TCell one, T tangent, ref T overlap);

        static abstract void TurnLanes(ref TCell cell, int bit, T signedTangent, ref T overlap);
    }

    public override int Reach { get; } = positions.Max();

    /// <summary>How many positions a pass turns. A backward pass of three needs 22 registers, and AVX2 has 16.</summary>
    [MethodImpl(Jit.Inline)]
    public static int Radix(bool backward) => backward && T.Bits < 3 ? 2 : 3;

    [MethodImpl(Jit.Hot)]
    public override void Run(in Tile tile, nint start, nint length, double* workspace)
    {
        for (double* values = tile.Re + start; values <= tile.Im + start; values += tile.Im - tile.Re)
        {
            if (tile.Gradient is null && turnsLanes)
            {
                Run<Single, Yes>(values, length, 0, null);
            }
            else if (tile.Gradient is null)
            {
                Run<Single, No>(values, length, 0, null);
            }
            else
            {
                // Two states, six tangents and six sums would not fit in the registers, so the lanes have a loop of their own.
                if (turnsLanes)
                {
                    UndoLanes(values, length, tile.Twin, tile.Gradient);
                }

                Run<Pair, No>(values, length, tile.Twin, tile.Gradient);
            }
        }
    }

    [MethodImpl(Jit.Inline)]
    private static void TurnLanes<TCell>(ref TCell cell, T t0, T t1, T t2, ref T sum0, ref T sum1, ref T sum2)
        where TCell : struct, ICell<TCell>
    {
        TCell.TurnLanes(ref cell, 0, t0, ref sum0);
        if (T.Bits > 1)
        {
            TCell.TurnLanes(ref cell, 1, t1, ref sum1);
        }

        if (T.Bits > 2)
        {
            TCell.TurnLanes(ref cell, 2, t2, ref sum2);
        }
    }

    [MethodImpl(Jit.Hot)]
    private void Run<TCell, TLanes>(double* values, nint length, nint twin, double[]? gradient)
        where TCell : struct, ICell<TCell>
        where TLanes : struct
    {
        // A constant to the JIT, which drops the code of a third position where there is none.
        bool hasThird = Radix(backward: typeof(TCell) == typeof(Pair)) == 3;
        nint a = (nint)1 << positions[0],
            b = (nint)1 << positions[1],
            c = hasThird ? (nint)1 << positions[2] : 0,
            mask = a | b | c;
        T u0 = Sign(0) * T.Splat(shears[0].Tangent),
            u1 = Sign(1) * T.Splat(shears[1].Tangent),
            u2 = Sign(2) * T.Splat(shears[2].Tangent);
        T ta = T.Splat(shears[3].Tangent),
            tb = T.Splat(shears[4].Tangent),
            tc = T.Splat(hasThird ? shears[5].Tangent : 0);
        T sum0 = default,
            sum1 = default,
            sum2 = default,
            sumA = default,
            sumB = default,
            sumC = default;

        // Setting the positions' bits before adding carries past them: i visits the registers in which they are all 0.
        for (nint i = 0; i < length; i = ((i | mask) + (1 << T.Bits)) & ~mask)
        {
            double* p = values + i,
                q = p + c;
            TCell v0 = TCell.Load(p, twin),
                v1 = TCell.Load(p + a, twin),
                v2 = TCell.Load(p + b, twin),
                v3 = TCell.Load(p + a + b, twin);
            TCell v4 = TCell.Load(q, twin),
                v5 = TCell.Load(q + a, twin),
                v6 = TCell.Load(q + b, twin),
                v7 = TCell.Load(q + a + b, twin);
            if (typeof(TLanes) == typeof(Yes))
            {
                TurnLanes(ref v0, u0, u1, u2, ref sum0, ref sum1, ref sum2);
                TurnLanes(ref v1, u0, u1, u2, ref sum0, ref sum1, ref sum2);
                TurnLanes(ref v2, u0, u1, u2, ref sum0, ref sum1, ref sum2);
                TurnLanes(ref v3, u0, u1, u2, ref sum0, ref sum1, ref sum2);
                TurnLanes(ref v4, u0, u1, u2, ref sum0, ref sum1, ref sum2);
                TurnLanes(ref v5, u0, u1, u2, ref sum0, ref sum1, ref sum2);
                TurnLanes(ref v6, u0, u1, u2, ref sum0, ref sum1, ref sum2);
                TurnLanes(ref v7, u0, u1, u2, ref sum0, ref sum1, ref sum2);
            }

            TCell.Turn(ref v0, ref v1, ta, ref sumA);
            TCell.Turn(ref v2, ref v3, ta, ref sumA);
            TCell.Turn(ref v0, ref v2, tb, ref sumB);
            TCell.Turn(ref v1, ref v3, tb, ref sumB);
            if (hasThird)
            {
                TCell.Turn(ref v4, ref v5, ta, ref sumA);
                TCell.Turn(ref v6, ref v7, ta, ref sumA);
                TCell.Turn(ref v4, ref v6, tb, ref sumB);
                TCell.Turn(ref v5, ref v7, tb, ref sumB);
                TCell.Turn(ref v0, ref v4, tc, ref sumC);
                TCell.Turn(ref v1, ref v5, tc, ref sumC);
                TCell.Turn(ref v2, ref v6, tc, ref sumC);
                TCell.Turn(ref v3, ref v7, tc, ref sumC);
                TCell.Store(v4, q, twin);
                TCell.Store(v5, q + a, twin);
                TCell.Store(v6, q + b, twin);
                TCell.Store(v7, q + a + b, twin);
            }

            TCell.Store(v0, p, twin);
            TCell.Store(v1, p + a, twin);
            TCell.Store(v2, p + b, twin);
            TCell.Store(v3, p + a + b, twin);
        }

        if (typeof(TCell) == typeof(Pair))
        {
            Report(gradient!, 3, sumA);
            Report(gradient!, 4, sumB);
            if (hasThird)
            {
                Report(gradient!, 5, sumC);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void UndoLanes(double* values, nint length, nint twin, double[] gradient)
    {
        T u0 = Sign(0) * T.Splat(shears[0].Tangent),
            u1 = Sign(1) * T.Splat(shears[1].Tangent),
            u2 = Sign(2) * T.Splat(shears[2].Tangent);
        T sum0 = default,
            sum1 = default,
            sum2 = default;
        for (double* p = values; p < values + length; p += 1 << T.Bits)
        {
            Pair cell = Pair.Load(p, twin);
            TurnLanes(ref cell, u0, u1, u2, ref sum0, ref sum1, ref sum2);
            Pair.Store(cell, p, twin);
        }

        Report(gradient, 0, sum0 * Sign(0));
        Report(gradient, 1, sum1 * Sign(1));
        Report(gradient, 2, sum2 * Sign(2));
    }

    /// <summary>−1 in the lanes where the bit is 0, and +1 in the others.</summary>
    [MethodImpl(Jit.Inline)]
    private T Sign(int bit)
    {
        fixed (double* sign = &signs[8 * bit])
        {
            return T.Load(sign);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void Report(double[] gradient, int slot, T overlap) =>
        gradient[shears[slot].Parameter] += shears[slot].Weight * T.Sum(overlap);

    private struct Yes;

    private struct No;

    private struct Single : ICell<Single>
    {
        private T state;

        [MethodImpl(Jit.Inline)]
        public static Single Load(double* source, nint twin) => new() { state = T.Load(source) };

        [MethodImpl(Jit.Inline)]
        public static void Store(Single cell, double* target, nint twin) => T.Store(cell.state, target);

        [MethodImpl(Jit.Inline)]
        public static void Turn(ref Single zero, ref Single one, T tangent, ref T overlap) =>
            (zero.state, one.state) = (
                T.SubtractProduct(zero.state, tangent, one.state),
                T.AddProduct(one.state, tangent, zero.state)
            );

        [MethodImpl(Jit.Inline)]
        public static void TurnLanes(ref Single cell, int bit, T signedTangent, ref T overlap) =>
            cell.state = T.AddProduct(cell.state, signedTangent, T.Flip(cell.state, bit));
    }

    private struct Pair : ICell<Pair>
    {
        private T state;
        private T costate;

        [MethodImpl(Jit.Inline)]
        public static Pair Load(double* source, nint twin) => new() { state = T.Load(source), costate = T.Load(source + twin) };

        [MethodImpl(Jit.Inline)]
        public static void Store(Pair cell, double* target, nint twin)
        {
            T.Store(cell.state, target);
            T.Store(cell.costate, target + twin);
        }

        [MethodImpl(Jit.Inline)]
        public static void Turn(ref Pair zero, ref Pair one, T tangent, ref T overlap)
        {
            overlap = T.SubtractProduct(T.AddProduct(overlap, one.costate, zero.state), zero.costate, one.state);
            (zero.state, one.state) = (
                T.SubtractProduct(zero.state, tangent, one.state),
                T.AddProduct(one.state, tangent, zero.state)
            );
            (zero.costate, one.costate) = (
                T.SubtractProduct(zero.costate, tangent, one.costate),
                T.AddProduct(one.costate, tangent, zero.costate)
            );
        }

        [MethodImpl(Jit.Inline)]
        public static void TurnLanes(ref Pair cell, int bit, T signedTangent, ref T overlap)
        {
            T flipped = T.Flip(cell.state, bit);
            overlap = T.AddProduct(overlap, cell.costate, flipped);
            cell.state = T.AddProduct(cell.state, signedTangent, flipped);
            cell.costate = T.AddProduct(cell.costate, signedTangent, T.Flip(cell.costate, bit));
        }
    }
}
