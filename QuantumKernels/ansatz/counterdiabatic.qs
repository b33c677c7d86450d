// QAOA with a counterdiabatic term. Copy this file, edit it, and run it with `--ansatz FILE.qs`.

import Cost.ApplyCostLayer;
import Mixers.ApplyXMixer;

/// # Summary
/// The parameters are γ_1…γ_p, then β_1…β_p, and then α_1…α_p.
function ParameterCount(qubits : Int, pairs : Int, layers : Int) : Int {
    3 * layers
}

/// # Summary
/// From |+…+⟩, each layer applies exp(-iγE), then exp(-iβ ΣX), and then exp(-iα ΣY).
///
/// # Description
/// An anneal that is too fast leaves its ground state. The Y rotation is the simplest term that works against that. With
/// every α at 0 this is QAOA under the X mixer.
operation Ansatz(
    fields : Double[],
    pairs : (Int, Int)[],
    couplings : Double[],
    groups : Int[][],
    layers : Int,
    parameters : Double[],
    qubits : Qubit[]
) : Unit {
    for qubit in qubits {
        H(qubit);
    }
    for layer in 0..layers - 1 {
        ApplyCostLayer(parameters[layer], fields, pairs, couplings, qubits);
        ApplyXMixer(parameters[layers + layer], qubits);
        for qubit in qubits {
            Ry(2.0 * parameters[2 * layers + layer], qubit); // Ry(θ) = exp(-iθY/2)
        }
    }
}
