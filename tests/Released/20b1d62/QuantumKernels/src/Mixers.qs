import Std.Convert.IntAsDouble;
import Std.Math.ArcCos, Std.Math.ArcSin, Std.Math.Sqrt;
import Line.BringTogether;

export ApplyGroverMixer, ApplyMixer, ApplyWarmMixer, ApplyWLadder, ApplyXMixer, ApplyXY, Mixer, Tilt, Ungrouped;

/// # Summary
/// A choice of mixer. `Kind` is "x", "xy-ring", "xy-complete", "xy-grover" or "warm". `Groups` lists the variables of
/// each one-hot group for the XY mixers, and is empty for the others.
struct Mixer {
    Kind : String,
    Groups : Int[][],
}

/// # Summary
/// Applies one layer of the chosen mixer. Variables in no one-hot group get the X mixer.
operation ApplyMixer(beta : Double, mixer : Mixer, warm : Double[], onLine : Bool, qubits : Qubit[]) : Unit is Adj + Ctl {
    if mixer.Kind == "warm" {
        ApplyWarmMixer(beta, warm, qubits);
    } else {
        ApplyXMixer(beta, Ungrouped(mixer.Groups, qubits));
        for group in mixer.Groups {
            if mixer.Kind == "xy-grover" {
                ApplyGroverMixer(beta, group, onLine, qubits);
            } else {
                let edges = mixer.Kind == "xy-ring" ? RingEdges(Length(group)) | CompleteEdges(Length(group));
                for (a, b) in edges {
                    ApplyXY(beta, group[a], group[b], onLine, qubits);
                }
            }
        }
    }
}

/// # Summary
/// Applies exp(-iβ ΣX), the transverse-field mixer. It can flip any bit.
operation ApplyXMixer(beta : Double, qubits : Qubit[]) : Unit is Adj + Ctl {
    for qubit in qubits {
        Rx(2.0 * beta, qubit); // Rx(θ) = exp(-iθX/2)
    }
}

/// # Summary
/// Applies exp(-iβ (XX + YY)/2) to variables a and b.
///
/// # Description
/// It sends |10⟩ to cos β |10⟩ - i sin β |01⟩ and leaves |00⟩ and |11⟩ alone. A 1 may move but never appear or vanish,
/// so a one-hot group stays one-hot. XX and YY commute, so two gates give it exactly.
operation ApplyXY(beta : Double, a : Int, b : Int, onLine : Bool, qubits : Qubit[]) : Unit is Adj + Ctl {
    let neighbour = not onLine ? a | (a < b ? b - 1 | b + 1);
    within {
        BringTogether(a, neighbour, qubits); // Does nothing unless the qubits stand on a line.
    } apply {
        Rxx(beta, qubits[neighbour], qubits[b]);
        Ryy(beta, qubits[neighbour], qubits[b]);
    }
}

/// # Summary
/// Applies exp(-iβ |W⟩⟨W|) = I + (exp(-iβ) - 1)|W⟩⟨W| to a one-hot group, where |W⟩ is the even superposition of its values.
///
/// # Description
/// Undoing the ladder turns |W⟩ into |10…0⟩. Among one-hot states that is the only one whose first qubit is 1, so a phase on that
/// qubit reaches it alone, and needs no control. Every value of the group is mixed with every other, by the same amount.
operation ApplyGroverMixer(beta : Double, group : Int[], onLine : Bool, qubits : Qubit[]) : Unit is Adj + Ctl {
    within {
        Adjoint ApplyWLadder(group, onLine, qubits);
    } apply {
        Rz(-beta, qubits[group[0]]); // |1⟩ gets the phase exp(-iβ) against |0⟩.
    }
}

/// # Summary
/// Turns the n variables of a group from |10…0⟩ into |W⟩ = (|10…0⟩ + |01…0⟩ + … + |0…01⟩)/√n.
///
/// # Description
/// Each variable keeps its share of the amplitude and hands the rest on: with r variables left to serve, it keeps cos β = 1/√r
/// of what it holds.
operation ApplyWLadder(group : Int[], onLine : Bool, qubits : Qubit[]) : Unit is Adj + Ctl {
    let n = Length(group);
    for k in 0..n - 2 {
        ApplyXY(ArcCos(1.0 / Sqrt(IntAsDouble(n - k))), group[k], group[k + 1], onLine, qubits);
        S(qubits[group[k + 1]]); // Cancels the -i on the amplitude that moved.
    }
}

/// # Summary
/// Applies exp(-iβ Σ_j (sin θ_j X_j + cos θ_j Z_j)), where θ_j is the tilt of qubit j in the warm start.
///
/// # Description
/// Each qubit turns about the axis along which it started, so the start is an eigenstate of this mixer, as |+…+⟩ is of
/// the X mixer. With every probability at 1/2 the two mixers are the same.
operation ApplyWarmMixer(beta : Double, warm : Double[], qubits : Qubit[]) : Unit is Adj + Ctl {
    for j in 0..Length(qubits) - 1 {
        let tilt = Tilt(warm[j]);
        Ry(-tilt, qubits[j]);
        Rz(2.0 * beta, qubits[j]);
        Ry(tilt, qubits[j]);
    }
}

/// # Summary
/// The angle θ for which Ry(θ)|0⟩ is measured as 1 with the given probability.
function Tilt(probability : Double) : Double {
    2.0 * ArcSin(Sqrt(probability))
}

/// # Summary
/// The qubits of the variables that are in none of the groups.
function Ungrouped(groups : Int[][], qubits : Qubit[]) : Qubit[] {
    mutable grouped = [false, size = Length(qubits)];
    for group in groups {
        for j in group {
            grouped[j] = true;
        }
    }
    mutable rest = [];
    for j in 0..Length(qubits) - 1 {
        if not grouped[j] {
            rest += [qubits[j]];
        }
    }
    rest
}

/// # Summary
/// The edges of a ring: (0,1), (2,3), … then (1,2), (3,4), … then the one that closes it. Edges of one kind share no
/// qubit and run side by side. A ring of two has a single edge.
function RingEdges(size : Int) : (Int, Int)[] {
    mutable edges = [];
    for first in 0..1 {
        for a in first..2..size - 2 {
            edges += [(a, a + 1)];
        }
    }
    size > 2 ? edges + [(size - 1, 0)] | edges
}

/// # Summary
/// Every pair (a, b) with a < b, in rounds of equal (a + b) mod size. The pairs of a round share no qubit.
function CompleteEdges(size : Int) : (Int, Int)[] {
    mutable edges = [];
    for round in 0..size - 1 {
        for a in 0..size - 1 {
            let b = (size + round - a) % size;
            if a < b {
                edges += [(a, b)];
            }
        }
    }
    edges
}
