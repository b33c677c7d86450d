import Mixers.Mixer;

export RunQaoa;

/// # Summary
/// QAOA with the mixer exp(-iβ ΣX/2), which turns half as far as the built-in one.
operation RunQaoa(
    fields : Double[],
    pairs : (Int, Int)[],
    couplings : Double[],
    mixer : Mixer,
    warm : Double[],
    onLine : Bool,
    gammas : Double[],
    betas : Double[],
    qubits : Qubit[]
) : Unit is Adj + Ctl {
    for qubit in qubits {
        H(qubit);
    }
    for layer in 0..Length(gammas) - 1 {
        for j in 0..Length(qubits) - 1 {
            Rz(2.0 * gammas[layer] * fields[j], qubits[j]);
        }
        for k in 0..Length(pairs) - 1 {
            let (a, b) = pairs[k];
            Rzz(2.0 * gammas[layer] * couplings[k], qubits[a], qubits[b]);
        }
        for qubit in qubits {
            Rx(betas[layer], qubit);
        }
    }
}
