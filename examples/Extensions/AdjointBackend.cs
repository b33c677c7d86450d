using System.Numerics;
using CustomBackend;
using QuantumRail.Quantum;

namespace Extensions;

/// <summary>The textbook simulator, with a gradient by the adjoint method (Jones and Gacon, 2020).</summary>
public sealed class AdjointBackend : IBackend
{
    private readonly GateByGateBackend simulator = new();

    /// <inheritdoc/>
    public string Name => "adjoint";

    /// <inheritdoc/>
    public Capabilities Capabilities { get; } = new() { Gives = new Capabilities().Gives | Quantities.Gradient };

    /// <summary>How many gradients it has given.</summary>
    public int Gradients { get; private set; }

    /// <inheritdoc/>
    public Distribution Run(Circuit circuit, CancellationToken cancellation = default) => simulator.Run(circuit, cancellation);

    /// <inheritdoc/>
    public (double Value, double[] Gradient)? Gradient(Circuit circuit, double? eta, CancellationToken cancellation)
    {
        // It has no gradient of the Gibbs objective.
        if (eta is not null)
        {
            return null;
        }

        // The costate is E|ψ⟩. Both states are taken back through the circuit, a gate at a time.
        Complex[] state = GateByGateBackend.Simulate(circuit.Qubits, circuit.Gates, cancellation);
        Complex[] costate = [.. state.Select((amplitude, index) => Energy(circuit, index) * amplitude)];
        double expectation = Overlap(costate, state).Real;
        var byGateAngles = new double[circuit.Gates.Length];
        foreach ((int index, Gate gate) in circuit.Gates.Index().Reverse())
        {
            if (gate.Kind is GateKind.Rx or GateKind.Ry or GateKind.Rz or GateKind.Rxx or GateKind.Ryy or GateKind.Rzz)
            {
                // A rotation exp(−iθP/2) adds Im⟨costate|P|state⟩ for each unit of θ.
                Complex[] turned = [.. state];
                GateByGateBackend.Apply(Generator(gate), gate, turned);
                byGateAngles[index] = Overlap(costate, turned).Imaginary;
            }

            Complex[,] inverse = Inverse(gate.ToMatrix());
            GateByGateBackend.Apply(inverse, gate, state);
            GateByGateBackend.Apply(inverse, gate, costate);
        }

        Gradients++;
        return circuit.ByParameters(byGateAngles, cancellation) is { } gradient ? (expectation, gradient) : null;
    }

    private static double Energy(Circuit circuit, int index) =>
        circuit.Qubo.Energy(string.Concat(circuit.Measured.Select(qubit => index >> qubit & 1)));

    private static Complex Overlap(Complex[] bra, Complex[] ket) =>
        bra.Zip(ket, (left, right) => Complex.Conjugate(left) * right).Aggregate(Complex.Add);

    private static Complex[,] Inverse(Complex[,] unitary) =>
        Matrix(unitary.GetLength(0), (row, column) => Complex.Conjugate(unitary[column, row]));

    /// <summary>The P of a rotation: the same Pauli matrix on each of its qubits.</summary>
    private static Complex[,] Generator(Gate gate)
    {
        Complex[,] pauli = gate.Kind switch
        {
            GateKind.Rx or GateKind.Rxx => new Complex[,] { { 0, 1 }, { 1, 0 } },
            GateKind.Ry or GateKind.Ryy => new Complex[,] { { 0, -Complex.ImaginaryOne }, { Complex.ImaginaryOne, 0 } },
            GateKind.Rz or GateKind.Rzz => new Complex[,] { { 1, 0 }, { 0, -1 } },
            _ => throw new ArgumentException($"{gate.Kind} is no rotation.", nameof(gate)),
        };
        return gate.Arity == 1 ? pauli : Matrix(4, (row, column) => pauli[row % 2, column % 2] * pauli[row / 2, column / 2]);
    }

    private static Complex[,] Matrix(int size, Func<int, int, Complex> entry)
    {
        var matrix = new Complex[size, size];
        for (int row = 0; row < size; row++)
        {
            for (int column = 0; column < size; column++)
            {
                matrix[row, column] = entry(row, column);
            }
        }

        return matrix;
    }
}
