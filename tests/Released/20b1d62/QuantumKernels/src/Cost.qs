import Std.Diagnostics.Fact;

export ApplyCostLayer, ApplyCoupling, ApplyFields;

/// # Summary
/// Applies exp(-iγE) for E = Σ_j h_j Z_j + Σ_k J_k Z_a(k) Z_b(k).
///
/// # Description
/// All terms commute, so the exponential of the sum is a product with one gate for each term. The layer changes no
/// probability: it gives each bit string z the phase exp(-iγE(z)), which the mixer then turns into interference.
/// The constant part of the energy is a global phase and needs no gate.
operation ApplyCostLayer(
    gamma : Double,
    fields : Double[],
    pairs : (Int, Int)[],
    couplings : Double[],
    qubits : Qubit[]
) : Unit is Adj + Ctl {
    Fact(Length(pairs) == Length(couplings), "Each pair needs one coupling.");

    ApplyFields(gamma, fields, qubits);
    for k in 0..Length(pairs) - 1 {
        let (a, b) = pairs[k];
        ApplyCoupling(gamma, couplings[k], qubits[a], qubits[b]);
    }
}

/// # Summary
/// Applies exp(-iγ Σ_j h_j Z_j).
operation ApplyFields(gamma : Double, fields : Double[], qubits : Qubit[]) : Unit is Adj + Ctl {
    Fact(Length(fields) == Length(qubits), "Each qubit needs one field.");

    for j in 0..Length(qubits) - 1 {
        Rz(2.0 * gamma * fields[j], qubits[j]); // Rz(θ) = exp(-iθZ/2)
    }
}

/// # Summary
/// Applies exp(-iγ J Z⊗Z).
operation ApplyCoupling(gamma : Double, coupling : Double, a : Qubit, b : Qubit) : Unit is Adj + Ctl {
    Rzz(2.0 * gamma * coupling, a, b); // Rzz(θ) = exp(-iθZZ/2)
}
