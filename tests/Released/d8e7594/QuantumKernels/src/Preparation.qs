import Std.Convert.IntAsDouble;
import Std.Math.ArcCos, Std.Math.Sqrt;
import Mixers.ApplyXY, Mixers.Mixer, Mixers.Tilt, Mixers.Ungrouped;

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
///
/// # Description
/// A single 1 starts on the first variable. Each variable keeps its share of the amplitude and hands the rest on:
/// with r variables left to serve, it keeps cos β = 1/√r of what it holds.
operation PrepareWState(group : Int[], onLine : Bool, qubits : Qubit[]) : Unit is Adj + Ctl {
    let n = Length(group);
    X(qubits[group[0]]);
    for k in 0..n - 2 {
        ApplyXY(ArcCos(1.0 / Sqrt(IntAsDouble(n - k))), group[k], group[k + 1], onLine, qubits);
        S(qubits[group[k + 1]]); // Cancels the -i on the amplitude that moved.
    }
}
