using System.Numerics;
using SparseState = System.Collections.Generic.Dictionary<ulong, System.Numerics.Complex>;

namespace QuantumRail.Quantum;

/// <summary>
/// Fuses any run of gates within one digit. Single gates may leave the one-hot subspace, as Rxx does until its Ryy follows, so
/// the run is simulated in the group's full space, on the bit strings that have an amplitude, and checked at its end.
/// </summary>
/// <remarks>Qubits are numbered by the digit's values. A digit lists, for each value, the place that is 1, if any.</remarks>
internal static class SparseFusion
{
    /// <summary>A bit string is held in one ulong.</summary>
    public const int LargestGroup = 64;

    /// <summary>A run that spreads over more strings than this is taken to have left the subspace for good.</summary>
    private const int MostStrings = 1 << 14;

    /// <summary>A probability below this share of the largest is what rounding leaves of amplitudes that cancel.</summary>
    private const double Cancelled = 1e-28;

    /// <summary>The probability outside the subspace that rounding can account for.</summary>
    private const double MostLeak = 1e-20;

    /// <summary>The amplitude of each value after a run from |0…0⟩, or null if that is not within the subspace.</summary>
    public static Complex[]? Prepare(ReadOnlySpan<Gate> gates, int[] digit)
    {
        ulong[] strings = StringsOf(digit);
        if (Simulate(gates, 0, strings) is not { } end)
        {
            return null;
        }

        return Array.ConvertAll(strings, end.State.GetValueOrDefault);
    }

    /// <summary>The fused run, or null if it does not keep the subspace.</summary>
    public static FusedRun? Fuse(ReadOnlySpan<Gate> gates, int[] digit)
    {
        ulong[] strings = StringsOf(digit);
        var run = new FusedRun(new Complex[strings.Length, strings.Length], []);
        for (int column = 0; column < strings.Length; column++)
        {
            if (Simulate(gates, strings[column], strings) is not { } end)
            {
                return null;
            }

            SetColumn(run.Matrix, column, strings, end.State);
            foreach ((int parameter, SparseState derivative) in end.Derivatives)
            {
                SetColumn(run.DerivativeBy(parameter), column, strings, derivative);
            }
        }

        return run;
    }

    private static ulong[] StringsOf(int[] digit) =>
        [.. digit.Select((place, value) => place == Basis.NoVariable ? 0 : 1UL << value)];

    /// <summary>What the gates make of one string, with its derivatives. Null if it ends outside the subspace.</summary>
    private static (SparseState State, Dictionary<int, SparseState> Derivatives)? Simulate(
        ReadOnlySpan<Gate> gates,
        ulong start,
        ulong[] subspace
    )
    {
        var state = new SparseState { [start] = 1 };
        var derivatives = new Dictionary<int, SparseState>();
        foreach (Gate gate in gates)
        {
            AdvanceDerivatives(derivatives, gate, state);
            state = Apply(gate, state);
            if (state.Count > MostStrings)
            {
                return null;
            }
        }

        double leak = state.Where(entry => !subspace.Contains(entry.Key)).Sum(entry => Probability(entry.Value));
        if (leak > MostLeak)
        {
            return null;
        }

        return (state, derivatives);
    }

    /// <summary>The product rule: d(Uψ) = U·dψ + dU·ψ.</summary>
    private static void AdvanceDerivatives(Dictionary<int, SparseState> derivatives, Gate gate, SparseState state)
    {
        foreach (int parameter in derivatives.Keys)
        {
            derivatives[parameter] = Apply(gate, derivatives[parameter]);
        }

        if (!gate.Slope.IsZero)
        {
            // The derivative of exp(−iθP/2) is half the same gate at θ + π.
            Gate shifted = gate with { Angle = gate.Angle + Math.PI };
            derivatives.TryAdd(gate.Slope.Parameter, []);
            AddProduct(derivatives[gate.Slope.Parameter], gate.Slope.Rate / 2, shifted, state);
        }
    }

    private static SparseState Apply(Gate gate, SparseState state)
    {
        var result = new SparseState();
        AddProduct(result, 1, gate, state);
        return result;
    }

    /// <summary>Adds factor·gate·state to a sum, and drops what cancels.</summary>
    private static void AddProduct(SparseState sum, double factor, Gate gate, SparseState state)
    {
        int[] qubits = gate.Qubits;
        double largest = 0;
        foreach ((ulong bits, Complex amplitude) in state)
        {
            (Complex stay, int other, Complex move) = gate.Column(ReadQubits(bits, qubits));
            ulong moved = WriteQubits(bits, qubits, other);
            sum[bits] = sum.GetValueOrDefault(bits) + factor * stay * amplitude;
            sum[moved] = sum.GetValueOrDefault(moved) + factor * move * amplitude;
            largest = Math.Max(largest, Probability(factor * amplitude));
        }

        foreach ((ulong bits, Complex amplitude) in sum)
        {
            if (Probability(amplitude) <= Cancelled * largest)
            {
                sum.Remove(bits);
            }
        }
    }

    /// <summary>The values of some qubits in a string, with the k-th of them as bit k.</summary>
    private static int ReadQubits(ulong bits, int[] qubits)
    {
        int values = 0;
        for (int k = 0; k < qubits.Length; k++)
        {
            int value = (int)(bits >> qubits[k]) & 1;
            values |= value << k;
        }

        return values;
    }

    private static ulong WriteQubits(ulong bits, int[] qubits, int values)
    {
        for (int k = 0; k < qubits.Length; k++)
        {
            ulong value = (ulong)(values >> k) & 1;
            bits &= ~(1UL << qubits[k]);
            bits |= value << qubits[k];
        }

        return bits;
    }

    private static double Probability(Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;

    private static void SetColumn(Complex[,] matrix, int column, ulong[] strings, SparseState state)
    {
        for (int row = 0; row < strings.Length; row++)
        {
            matrix[row, column] = state.GetValueOrDefault(strings[row]);
        }
    }
}
