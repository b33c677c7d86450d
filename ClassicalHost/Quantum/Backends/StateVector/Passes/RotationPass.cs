using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// Rotates up to three qubits in one trip, in the pattern of a radix-8 butterfly, and with them the qubits that vary within a
/// register. The rotations are real, so the real and the imaginary parts are treated alike, one after the other.
/// </summary>
/// <param name="positions">Distinct positions above the lanes, as many as <see cref="PositionsPerPass"/> says.</param>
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
    [MethodImpl(Jit.Inline)]
    public static int PositionsPerPass(bool backward) => backward && T.Bits < LaneValues.MostBits ? 2 : 3;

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

            RunButterflies<BackwardOperand<T>, WithoutLanes>(values, length, tile.CostateOffset, tile.Gradient);
        }
        else if (rotatesLanes)
        {
            RunButterflies<ForwardOperand<T>, WithLanes>(values, length, tile.CostateOffset, tile.Gradient);
        }
        else
        {
            RunButterflies<ForwardOperand<T>, WithoutLanes>(values, length, tile.CostateOffset, tile.Gradient);
        }
    }

    /// <summary>The positions are called a, b and c. The digits in an operand's name are its bits at c, b and a.</summary>
    [MethodImpl(Jit.Hot)]
    private void RunButterflies<TOperand, TLanes>(double* values, nint length, nint costate, double[] gradient)
        where TOperand : struct, IRotationOperand<TOperand, T>
        where TLanes : struct
    {
        // Comparing types gives the JIT a constant before it inlines, so it drops the branch that is not taken. A property would
        // not: the unused branches would exhaust its inlining limit, and leave calls and spills in the loop.
        bool hasC = PositionsPerPass(backward: typeof(TOperand) == typeof(BackwardOperand<T>)) == 3;
        nint a = (nint)1 << positions[0];
        nint b = (nint)1 << positions[1];
        nint c = hasC ? (nint)1 << positions[2] : 0;
        nint mask = a | b | c;
        T tangentA = T.Splat(rotations[0].Tangent);
        T tangentB = T.Splat(rotations[1].Tangent);
        T tangentC = hasC ? T.Splat(rotations[2].Tangent) : default;
        T overlapA = default;
        T overlapB = default;
        T overlapC = default;
        PerLaneBit laneTangents = signedTangents;
        PerLaneBit laneOverlaps = default;
        for (nint i = 0; i < length; i = LaneValues.NextIndex<T>(i, mask))
        {
            double* lower = values + i;
            double* upper = lower + c;
            TOperand v000 = TOperand.Load(lower, costate);
            TOperand v001 = TOperand.Load(lower + a, costate);
            TOperand v010 = TOperand.Load(lower + b, costate);
            TOperand v011 = TOperand.Load(lower + a + b, costate);
            TOperand v100 = TOperand.Load(upper, costate);
            TOperand v101 = TOperand.Load(upper + a, costate);
            TOperand v110 = TOperand.Load(upper + b, costate);
            TOperand v111 = TOperand.Load(upper + a + b, costate);
            if (typeof(TLanes) == typeof(WithLanes))
            {
                RotateLanes(ref v000, laneTangents, ref laneOverlaps);
                RotateLanes(ref v001, laneTangents, ref laneOverlaps);
                RotateLanes(ref v010, laneTangents, ref laneOverlaps);
                RotateLanes(ref v011, laneTangents, ref laneOverlaps);
                RotateLanes(ref v100, laneTangents, ref laneOverlaps);
                RotateLanes(ref v101, laneTangents, ref laneOverlaps);
                RotateLanes(ref v110, laneTangents, ref laneOverlaps);
                RotateLanes(ref v111, laneTangents, ref laneOverlaps);
            }

            TOperand.Rotate(ref v000, ref v001, tangentA, ref overlapA);
            TOperand.Rotate(ref v010, ref v011, tangentA, ref overlapA);
            TOperand.Rotate(ref v000, ref v010, tangentB, ref overlapB);
            TOperand.Rotate(ref v001, ref v011, tangentB, ref overlapB);
            if (hasC)
            {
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

            TOperand.Store(v000, lower, costate);
            TOperand.Store(v001, lower + a, costate);
            TOperand.Store(v010, lower + b, costate);
            TOperand.Store(v011, lower + a + b, costate);
        }

        if (typeof(TOperand) == typeof(BackwardOperand<T>))
        {
            AddToGradient(gradient, rotations[0], overlapA);
            AddToGradient(gradient, rotations[1], overlapB);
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
}
