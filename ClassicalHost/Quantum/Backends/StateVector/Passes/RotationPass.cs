using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// Rotates up to three qubits in one trip, in a butterfly of radix 2, 4 or 8, and with them the qubits that vary within a
/// register. The rotations are real, so the real and the imaginary parts are treated alike, one after the other.
/// </summary>
/// <param name="positions">Distinct positions above the lanes, from one up to <see cref="MostPositions"/>.</param>
/// <param name="rotations">One for each position.</param>
/// <param name="laneRotations">One for each of the three lowest bits. Only those within the lanes are used.</param>
internal sealed unsafe class RotationPass<T>(int[] positions, ScaledRotation[] rotations, ScaledRotation[] laneRotations) : Pass
    where T : struct, ILanes<T>
{
    private readonly bool rotatesLanes = laneRotations.AsSpan().ContainsAnyExcept(default(ScaledRotation));

    private readonly PerLaneBit signedTangents = new()
    {
        Bit0 = LaneValues.Signs<T>(0) * T.Splat(laneRotations[0].Tangent),
        Bit1 = LaneValues.Signs<T>(1) * T.Splat(laneRotations[1].Tangent),
        Bit2 = LaneValues.Signs<T>(2) * T.Splat(laneRotations[2].Tangent),
    };

    public override int HighestPosition { get; } = positions.Max();

    /// <summary>A backward pass of three positions needs 22 registers. AVX-512 has 32, but AVX2 has 16.</summary>
    public static int MostPositions(bool backward) => backward && T.Bits < LaneValues.MostBits ? 2 : 3;

    [MethodImpl(Jit.Hot)]
    public override void Run(in Tile tile, nint start, nint length, double* workspace)
    {
        RunOnPart(tile, tile.Real + start, length);
        RunOnPart(tile, tile.Real + tile.ImaginaryOffset + start, length);
    }

    [MethodImpl(Jit.Inline)]
    private static void RotateLanes<TOperand>(ref TOperand operand, in PerLaneBit tangents, ref PerLaneBit overlaps)
        where TOperand : struct, IRotationOperand<TOperand, T>
    {
        TOperand.RotateWithinRegister(ref operand, 0, tangents.Bit0, ref overlaps.Bit0);
        if (T.Bits > 1)
        {
            TOperand.RotateWithinRegister(ref operand, 1, tangents.Bit1, ref overlaps.Bit1);
        }

        if (T.Bits > 2)
        {
            TOperand.RotateWithinRegister(ref operand, 2, tangents.Bit2, ref overlaps.Bit2);
        }
    }

    /// <summary>Loads an operand, and rotates the qubits within it if the loop is one that does.</summary>
    [MethodImpl(Jit.Inline)]
    private static TOperand Load<TOperand, TLanes>(double* source, nint costate, in PerLaneBit tangents)
        where TOperand : struct, IRotationOperand<TOperand, T>
    {
        TOperand operand = TOperand.Load(source, costate);
        if (typeof(TLanes) == typeof(WithLanes))
        {
            PerLaneBit unusedOverlaps = default;
            RotateLanes(ref operand, tangents, ref unusedOverlaps);
        }

        return operand;
    }

    [MethodImpl(Jit.Inline)]
    private static void AddToGradient(double[] gradient, in ScaledRotation rotation, T overlap) =>
        gradient[rotation.Parameter] += rotation.Weight * T.Sum(overlap);

    /// <summary>Runs on the real parts or on the imaginary parts.</summary>
    [MethodImpl(Jit.Inline)]
    private void RunOnPart(in Tile tile, double* values, nint length)
    {
        if (tile.IsBackward)
        {
            // Two states, six tangents and six overlaps would not fit in the registers, so the lanes have a loop of their own.
            if (rotatesLanes)
            {
                UndoLanes(values, length, tile.CostateOffset, tile.Gradient);
            }

            RunOfRadix<BackwardOperand<T>, WithoutLanes>(values, length, tile);
        }
        else if (rotatesLanes)
        {
            RunOfRadix<ForwardOperand<T>, WithLanes>(values, length, tile);
        }
        else
        {
            RunOfRadix<ForwardOperand<T>, WithoutLanes>(values, length, tile);
        }
    }

    [MethodImpl(Jit.Inline)]
    private void RunOfRadix<TOperand, TLanes>(double* values, nint length, in Tile tile)
        where TOperand : struct, IRotationOperand<TOperand, T>
        where TLanes : struct
    {
        if (positions.Length == 1)
        {
            RunButterflies<TOperand, TLanes, Radix2>(values, length, tile.CostateOffset, tile.Gradient);
        }
        else if (positions.Length == 2)
        {
            RunButterflies<TOperand, TLanes, Radix4>(values, length, tile.CostateOffset, tile.Gradient);
        }
        else
        {
            RunButterflies<TOperand, TLanes, Radix8>(values, length, tile.CostateOffset, tile.Gradient);
        }
    }

    /// <summary>The positions are called a, b and c. The digits in an operand's name are its bits at c, b and a.</summary>
    [MethodImpl(Jit.Hot)]
    private void RunButterflies<TOperand, TLanes, TRadix>(double* values, nint length, nint costate, double[] gradient)
        where TOperand : struct, IRotationOperand<TOperand, T>
        where TLanes : struct
        where TRadix : struct
    {
        // Comparing types gives the JIT a constant before it inlines, so it drops the branch that is not taken. A property would
        // not: the unused branches would exhaust its inlining limit, and leave calls and spills in the loop.
        bool hasB = typeof(TRadix) != typeof(Radix2);
        bool hasC = typeof(TRadix) == typeof(Radix8);
        nint a = (nint)1 << positions[0];
        nint b = hasB ? (nint)1 << positions[1] : 0;
        nint c = hasC ? (nint)1 << positions[2] : 0;
        nint mask = a | b | c;
        T tangentA = T.Splat(rotations[0].Tangent);
        T tangentB = hasB ? T.Splat(rotations[1].Tangent) : default;
        T tangentC = hasC ? T.Splat(rotations[2].Tangent) : default;
        T overlapA = default;
        T overlapB = default;
        T overlapC = default;
        PerLaneBit laneTangents = signedTangents;
        for (nint i = 0; i < length; i = LaneValues.NextIndex<T>(i, mask))
        {
            double* lower = values + i;
            TOperand v000 = Load<TOperand, TLanes>(lower, costate, laneTangents);
            TOperand v001 = Load<TOperand, TLanes>(lower + a, costate, laneTangents);
            TOperand.Rotate(ref v000, ref v001, tangentA, ref overlapA);
            if (hasB)
            {
                TOperand v010 = Load<TOperand, TLanes>(lower + b, costate, laneTangents);
                TOperand v011 = Load<TOperand, TLanes>(lower + a + b, costate, laneTangents);
                TOperand.Rotate(ref v010, ref v011, tangentA, ref overlapA);
                TOperand.Rotate(ref v000, ref v010, tangentB, ref overlapB);
                TOperand.Rotate(ref v001, ref v011, tangentB, ref overlapB);
                if (hasC)
                {
                    double* upper = lower + c;
                    TOperand v100 = Load<TOperand, TLanes>(upper, costate, laneTangents);
                    TOperand v101 = Load<TOperand, TLanes>(upper + a, costate, laneTangents);
                    TOperand v110 = Load<TOperand, TLanes>(upper + b, costate, laneTangents);
                    TOperand v111 = Load<TOperand, TLanes>(upper + a + b, costate, laneTangents);
                    TOperand.Rotate(ref v100, ref v101, tangentA, ref overlapA);
                    TOperand.Rotate(ref v110, ref v111, tangentA, ref overlapA);
                    TOperand.Rotate(ref v100, ref v110, tangentB, ref overlapB);
                    TOperand.Rotate(ref v101, ref v111, tangentB, ref overlapB);

                    TOperand.Rotate(ref v000, ref v100, tangentC, ref overlapC);
                    TOperand.Rotate(ref v001, ref v101, tangentC, ref overlapC);
                    TOperand.Rotate(ref v010, ref v110, tangentC, ref overlapC);
                    TOperand.Rotate(ref v011, ref v111, tangentC, ref overlapC);

                    TOperand.Store(v100, upper, costate);
                    TOperand.Store(v101, upper + a, costate);
                    TOperand.Store(v110, upper + b, costate);
                    TOperand.Store(v111, upper + a + b, costate);
                }

                TOperand.Store(v010, lower + b, costate);
                TOperand.Store(v011, lower + a + b, costate);
            }

            TOperand.Store(v000, lower, costate);
            TOperand.Store(v001, lower + a, costate);
        }

        if (typeof(TOperand) == typeof(BackwardOperand<T>))
        {
            AddToGradient(gradient, rotations[0], overlapA);
            if (hasB)
            {
                AddToGradient(gradient, rotations[1], overlapB);
            }

            if (hasC)
            {
                AddToGradient(gradient, rotations[2], overlapC);
            }
        }
    }

    [MethodImpl(Jit.Hot)]
    private void UndoLanes(double* values, nint length, nint costate, double[] gradient)
    {
        PerLaneBit tangents = signedTangents;
        PerLaneBit overlaps = default;
        for (double* register = values; register < values + length; register += 1 << T.Bits)
        {
            var operand = BackwardOperand<T>.Load(register, costate);
            RotateLanes(ref operand, tangents, ref overlaps);
            BackwardOperand<T>.Store(operand, register, costate);
        }

        AddToGradient(gradient, laneRotations[0], overlaps.Bit0 * LaneValues.Signs<T>(0));
        AddToGradient(gradient, laneRotations[1], overlaps.Bit1 * LaneValues.Signs<T>(1));
        AddToGradient(gradient, laneRotations[2], overlaps.Bit2 * LaneValues.Signs<T>(2));
    }

    /// <summary>Three fields and not an array, so that the JIT can keep them in registers.</summary>
    private struct PerLaneBit
    {
        public T Bit0;
        public T Bit1;
        public T Bit2;
    }

    /// <summary>Asks for the loop that also rotates the qubits within a register.</summary>
    private readonly struct WithLanes;

    /// <summary>Asks for the loop that leaves them alone.</summary>
    private readonly struct WithoutLanes;

    // These ask for the loop on one, two and three positions.
    private readonly struct Radix2;

    private readonly struct Radix4;

    private readonly struct Radix8;
}
