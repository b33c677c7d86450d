using System.Numerics;
using Ket = System.Collections.Generic.Dictionary<ulong, System.Numerics.Complex>;

namespace QuantumRail.Quantum;

/// <summary>
/// A run of gates within one digit, fused into a matrix on the digit's values. Single gates may leave the one-hot subspace, as
/// Rxx does until its Ryy follows, so the run is simulated in the group's full space and checked at its end.
/// </summary>
/// <param name="Matrix">By row and column.</param>
/// <param name="Derivatives">The matrix's derivative by each circuit angle that it depends on.</param>
internal sealed record DigitMatrix(Complex[,] Matrix, Dictionary<int, Complex[,]> Derivatives)
{
    public const int LargestGroup = 64;

    private const int MostKets = 1 << 14;
    private const double Rounding = 1e-28;
    private const double MostLeak = 1e-20;

    /// <summary>Fuses gates whose qubits are numbered by the digit's values. Returns null if they leave the subspace.</summary>
    /// <param name="gates">The run.</param>
    /// <param name="digit">For each value, the variable that is 1, or −1.</param>
    /// <param name="fromZero">Whether the run prepares the digit from |0…0⟩. The matrix then has one column.</param>
    public static DigitMatrix? Fuse(List<Gate> gates, int[] digit, bool fromZero)
    {
        ulong[] keys = [.. digit.Select((variable, value) => variable < 0 ? 0 : 1UL << value)];
        ulong[] inputs = fromZero ? [0] : keys;
        var fused = new DigitMatrix(new Complex[keys.Length, inputs.Length], []);
        foreach ((int column, ulong input) in inputs.Index())
        {
            var state = new Ket { [input] = 1 };
            var tangents = new Dictionary<int, Ket>();
            foreach (Gate gate in gates)
            {
                tangents = tangents.ToDictionary(tangent => tangent.Key, tangent => Apply(gate, tangent.Value, 1, []));
                if (!gate.Slope.IsZero)
                {
                    // The derivative of exp(−iθP/2) is half the same gate at θ + π.
                    tangents[gate.Slope.Parameter] = Apply(
                        gate with
                        {
                            Angle = gate.Angle + Math.PI,
                        },
                        state,
                        gate.Slope.Rate / 2,
                        tangents.GetValueOrDefault(gate.Slope.Parameter, [])
                    );
                }

                if ((state = Apply(gate, state, 1, [])).Count > MostKets)
                {
                    return null;
                }
            }

            if (state.Where(ket => !keys.Contains(ket.Key)).Sum(ket => Norm(ket.Value)) > MostLeak)
            {
                return null;
            }

            SetColumn(fused.Matrix, column, keys, state);
            foreach ((int parameter, Ket tangent) in tangents)
            {
                fused.Derivatives.TryAdd(parameter, new Complex[keys.Length, inputs.Length]);
                SetColumn(fused.Derivatives[parameter], column, keys, tangent);
            }
        }

        return fused;
    }

    private static double Norm(Complex value) => value.Real * value.Real + value.Imaginary * value.Imaginary;

    private static void SetColumn(Complex[,] matrix, int column, ulong[] keys, Ket state)
    {
        for (int row = 0; row < keys.Length; row++)
        {
            matrix[row, column] = state.GetValueOrDefault(keys[row]);
        }
    }

    /// <summary>Adds factor·gate·state to <paramref name="sum"/>, and drops what cancels.</summary>
    private static Ket Apply(Gate gate, Ket state, double factor, Ket sum)
    {
        int[] qubits = gate.Qubits;
        double largest = 0;
        foreach ((ulong key, Complex amplitude) in state)
        {
            int bits = qubits.Select((qubit, k) => (int)(key >> qubit & 1) << k).Sum();
            (Complex stay, int other, Complex move) = gate.Column(bits);
            ulong moved = qubits
                .Select((qubit, k) => (ulong)((bits ^ other) >> k & 1) << qubit)
                .Aggregate(key, (all, flip) => all ^ flip);
            sum[key] = sum.GetValueOrDefault(key) + factor * stay * amplitude;
            sum[moved] = sum.GetValueOrDefault(moved) + factor * move * amplitude;
            largest = Math.Max(largest, Norm(factor * amplitude));
        }

        return sum.Where(ket => Norm(ket.Value) > Rounding * largest).ToDictionary();
    }
}
