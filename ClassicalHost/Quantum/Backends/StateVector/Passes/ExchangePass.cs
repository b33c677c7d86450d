using System.Runtime.CompilerServices;

namespace QuantumRail.Quantum;

/// <summary>
/// The XY gate: the amplitudes (a, b) of |01⟩ and |10⟩ become (a·cos − i·b·sin, b·cos − i·a·sin). A backward run adds a weight
/// times 2·Im⟨λ|X|ψ⟩ to the gradient, where X swaps a and b, ψ is the state and λ the costate.
/// </summary>
/// <remarks>
/// The pass works on two registers at a time: A holds the amplitudes a, and B holds the amplitudes b. A position above the lanes
/// sets them apart in memory. A position within the lanes needs a shuffle, and leaves some lanes out of the gate. If both
/// positions are within the lanes, A and B are the same register, and the work is done twice.
/// </remarks>
internal sealed unsafe class ExchangePass<T> : Pass
    where T : struct, ILanes<T>
{
    private readonly int lowPosition;
    private readonly int highPosition;
    private readonly int parameter;
    private readonly double weight;
    private readonly Coefficients ofA;
    private readonly Coefficients ofB;

    public ExchangePass(int lowPosition, int highPosition, double angle, int parameter, double weight)
    {
        this.lowPosition = lowPosition;
        this.highPosition = highPosition;
        this.parameter = parameter;
        this.weight = weight;
        ofA = CoefficientsOfRegister(lowBit: 1, highBit: 0, angle);
        ofB = CoefficientsOfRegister(lowBit: 0, highBit: 1, angle);
    }

    public override int HighestPosition => highPosition;

    [MethodImpl(Jit.Hot)]
    public override void Run(in Tile tile, nint start, nint length, double* workspace)
    {
        // Fields are copied into locals, which the JIT can keep in registers across the stores.
        int low = lowPosition;
        int high = highPosition;
        T cosA = ofA.Cos;
        T sinA = ofA.Sin;
        T cosB = ofB.Cos;
        T sinB = ofB.Sin;
        nint imaginary = tile.ImaginaryOffset;
        nint costate = tile.CostateOffset;
        double* firstA = tile.Real + start + Stride(low);
        double* firstB = tile.Real + start + Stride(high);
        nint mask = Stride(low) | Stride(high);
        T overlap = default;
        for (nint i = 0; i < length; i = LaneValues.NextIndex<T>(i, mask))
        {
            double* a = firstA + i;
            double* b = firstB + i;
            var stateA = ComplexLanes<T>.Load(a, imaginary);
            var stateB = ComplexLanes<T>.Load(b, imaginary);
            FindPartners(stateA, stateB, low, high, out ComplexLanes<T> partnerOfA, out ComplexLanes<T> partnerOfB);
            ComplexLanes<T>.Mix(cosA, stateA, sinA, partnerOfA).Store(a, imaginary);
            ComplexLanes<T>.Mix(cosB, stateB, sinB, partnerOfB).Store(b, imaginary);
            if (costate == 0)
            {
                continue;
            }

            var costateA = ComplexLanes<T>.Load(a + costate, imaginary);
            var costateB = ComplexLanes<T>.Load(b + costate, imaginary);
            T overlapA = ComplexLanes<T>.ImaginaryOverlap(costateA, partnerOfA);
            T overlapB = ComplexLanes<T>.ImaginaryOverlap(costateB, partnerOfB);
            overlap += T.AddProduct(overlapA * ofA.TakesPart, overlapB, ofB.TakesPart);

            FindPartners(costateA, costateB, low, high, out partnerOfA, out partnerOfB);
            ComplexLanes<T>.Mix(cosA, costateA, sinA, partnerOfA).Store(a + costate, imaginary);
            ComplexLanes<T>.Mix(cosB, costateB, sinB, partnerOfB).Store(b + costate, imaginary);
        }

        if (tile.IsBackward)
        {
            // If A and B are the same register, the overlap has been counted twice already.
            int factor = IsWithinLanes(high) ? 1 : 2;
            tile.Gradient[parameter] += weight * factor * T.Sum(overlap);
        }
    }

    [MethodImpl(Jit.Inline)]
    private static bool IsWithinLanes(int position) => position < T.Bits;

    /// <summary>How far apart in memory two registers lie that differ in a position.</summary>
    [MethodImpl(Jit.Inline)]
    private static nint Stride(int position) => IsWithinLanes(position) ? 0 : (nint)1 << position;

    /// <summary>For each lane of A and of B, the amplitude that has both of the gate's bits flipped.</summary>
    [MethodImpl(Jit.Inline)]
    private static void FindPartners(
        ComplexLanes<T> a,
        ComplexLanes<T> b,
        int low,
        int high,
        out ComplexLanes<T> partnerOfA,
        out ComplexLanes<T> partnerOfB
    )
    {
        partnerOfA = b;
        partnerOfB = a;
        if (IsWithinLanes(low))
        {
            partnerOfA = partnerOfA.Flip(low);
            partnerOfB = partnerOfB.Flip(low);
            if (IsWithinLanes(high))
            {
                partnerOfA = partnerOfA.Flip(high);
                partnerOfB = partnerOfB.Flip(high);
            }
        }
    }

    /// <summary>The coefficients of the register in which the positions have these bits, unless they vary by lane.</summary>
    private Coefficients CoefficientsOfRegister(int lowBit, int highBit, double angle)
    {
        Span<double> cosines = stackalloc double[LaneValues.MostLanes];
        Span<double> sines = stackalloc double[LaneValues.MostLanes];
        Span<double> takesPart = stackalloc double[LaneValues.MostLanes];
        double cos = Math.Cos(angle);
        double sin = Math.Sin(angle);
        for (int lane = 0; lane < LaneValues.MostLanes; lane++)
        {
            int lowBitOfLane = IsWithinLanes(lowPosition) ? (lane >> lowPosition) & 1 : lowBit;
            int highBitOfLane = IsWithinLanes(highPosition) ? (lane >> highPosition) & 1 : highBit;

            // The gate leaves |00⟩ and |11⟩ as they are.
            bool isMixed = lowBitOfLane != highBitOfLane;
            cosines[lane] = isMixed ? cos : 1;
            sines[lane] = isMixed ? sin : 0;
            takesPart[lane] = isMixed ? 1 : 0;
        }

        return new Coefficients(LaneValues.From<T>(cosines), LaneValues.From<T>(sines), LaneValues.From<T>(takesPart));
    }

    /// <summary>For each lane, its cosine, its sine, and 1 if the gate acts on it or else 0.</summary>
    private readonly record struct Coefficients(T Cos, T Sin, T TakesPart);
}
