// Routing for hardware whose qubits stand on a line, where a two-qubit gate can join neighbours only.

import Std.Arrays.Reversed;
import Cost.ApplyCoupling, Cost.ApplyFields;

export ApplyCostLayerOnLine, BringTogether, LineOrder;

/// # Summary
/// The qubit that holds each variable while `layersLeft` cost layers are still to come.
///
/// # Description
/// Each swap network mirrors the line. Starting mirrored when their number is odd leaves variable j on qubit j at the
/// end, so the bits read the same as in the all-to-all circuit.
function LineOrder(onLine : Bool, layersLeft : Int, qubits : Qubit[]) : Qubit[] {
    onLine and layersLeft % 2 == 1 ? Reversed(qubits) | qubits
}

/// # Summary
/// Applies the cost layer with gates on neighbours only, and leaves the variables in mirrored order.
///
/// # Description
/// This is a swap network: n rounds, which in turn swap the even and the odd neighbours. Every two variables stand side
/// by side exactly once, and get their coupling then.
operation ApplyCostLayerOnLine(
    gamma : Double,
    fields : Double[],
    pairs : (Int, Int)[],
    couplings : Double[],
    qubits : Qubit[]
) : Unit is Adj + Ctl {
    ApplyFields(gamma, fields, qubits);
    for (place, k) in Meetings(Length(qubits), pairs) {
        if k >= 0 {
            ApplyCoupling(gamma, couplings[k], qubits[place], qubits[place + 1]);
        }
        SWAP(qubits[place], qubits[place + 1]);
    }
}

/// # Summary
/// Carries the variable at place `start` to place `finish` by swapping neighbours.
operation BringTogether(start : Int, finish : Int, qubits : Qubit[]) : Unit is Adj + Ctl {
    let step = start < finish ? 1 | -1;
    for place in start..step..finish - step {
        SWAP(qubits[place], qubits[place + step]);
    }
}

/// # Summary
/// The swaps of the network in order. Each is the place of its left qubit and the index in `pairs` of the two variables
/// that meet there, or -1 if they are not coupled.
function Meetings(n : Int, pairs : (Int, Int)[]) : (Int, Int)[] {
    mutable pairIndex = [-1, size = n * n];
    for k in 0..Length(pairs) - 1 {
        let (a, b) = pairs[k];
        pairIndex[a * n + b] = k;
        pairIndex[b * n + a] = k;
    }
    mutable variableAt = Std.Arrays.SequenceI(0, n - 1);
    mutable meetings = [];
    for round in 0..n - 1 {
        for place in round % 2..2..n - 2 {
            let (left, right) = (variableAt[place], variableAt[place + 1]);
            meetings += [(place, pairIndex[left * n + right])];
            variableAt[place] = right;
            variableAt[place + 1] = left;
        }
    }
    meetings
}
