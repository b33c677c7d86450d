import Mixers.ApplyWLadder, Mixers.Mixer, Mixers.Tilt, Mixers.Ungrouped;

export PrepareStart, PrepareWState;

/// # Summary
/// Turns |0…0⟩ into the starting state that suits the mixer.
///
/// # Description
/// - Warm start: variable j is 1 with probability `warm[j]`, independently of the others.
/// - A one-hot group: the W state, an even superposition of its valid values.
/// - Any other variable: |+⟩, an even superposition of 0 and 1.
operation PrepareStart(mixer : Mixer, warm : Double[], onLine : Bool, qubits : Qubit[]) : Unit is Adj + Ctl {
    if mixer.Kind == "warm" {
        for j in 0..Length(qubits) - 1 {
            Ry(Tilt(warm[j]), qubits[j]);
        }
    } else {
        for qubit in Ungrouped(mixer.Groups, qubits) {
            H(qubit);
        }
        for group in mixer.Groups {
            PrepareWState(group, onLine, qubits);
        }
    }
}

/// # Summary
/// Turns the n variables of a group from |0…0⟩ into (|10…0⟩ + |01…0⟩ + … + |0…01⟩)/√n.
operation PrepareWState(group : Int[], onLine : Bool, qubits : Qubit[]) : Unit is Adj + Ctl {
    X(qubits[group[0]]);
    ApplyWLadder(group, onLine, qubits);
}
