// Multi-angle QAOA (Herrman et al., 2022). Copy this file, edit it, and run it with `--ansatz FILE.qs`.

import Cost.ApplyCoupling;

/// # Summary
/// Each layer has an angle for each field, then one for each coupling, and then one for each qubit's mixer.
function ParameterCount(qubits : Int, pairs : Int, layers : Int) : Int {
    layers * (qubits + pairs + qubits)
}

/// # Summary
/// From |+…+⟩, each layer applies exp(-i Σ_j γ_j h_j Z_j) exp(-i Σ_k γ_k J_k Z_a(k) Z_b(k)), and then exp(-i Σ_j β_j X_j).
///
/// # Description
/// With one γ and one β in each layer this is QAOA under the X mixer, so its best parameters are never worse than QAOA's.
operation Ansatz(
    fields : Double[],
    pairs : (Int, Int)[],
    couplings : Double[],
    groups : Int[][],
    layers : Int,
    parameters : Double[],
    qubits : Qubit[]
) : Unit {
    let n = Length(qubits);
    for qubit in qubits {
        H(qubit);
    }
    for layer in 0..layers - 1 {
        let firstOfFields = ParameterCount(n, Length(pairs), layer);
        let firstOfCouplings = firstOfFields + n;
        let firstOfMixer = firstOfCouplings + Length(pairs);
        for j in 0..n - 1 {
            Rz(2.0 * parameters[firstOfFields + j] * fields[j], qubits[j]); // Rz(θ) = exp(-iθZ/2)
        }
        for k in 0..Length(pairs) - 1 {
            let (a, b) = pairs[k];
            ApplyCoupling(parameters[firstOfCouplings + k], couplings[k], qubits[a], qubits[b]);
        }
        for j in 0..n - 1 {
            Rx(2.0 * parameters[firstOfMixer + j], qubits[j]);
        }
    }
}
