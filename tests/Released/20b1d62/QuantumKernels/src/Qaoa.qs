// The whole circuit. The host calls `RunQaoa`, and everything else is reached from there.
//
// Qubit j holds variable j, and |1⟩ means z_j = 1. Whole numbers (which qubits meet) and real numbers (by what
// angle) travel in separate arguments, so that the compiler can leave the real numbers open and one compilation
// serves every angle and coefficient.

import Std.Diagnostics.Fact;
import Cost.ApplyCostLayer;
import Line.ApplyCostLayerOnLine, Line.LineOrder;
import Mixers.ApplyMixer, Mixers.Mixer;
import Preparation.PrepareStart;

export RunQaoa;

/// # Summary
/// Turns |0…0⟩ into Π_l exp(-iβ_l M) exp(-iγ_l E) |start⟩, where M is the mixer and
/// E = Σ_j h_j Z_j + Σ_k J_k Z_a(k) Z_b(k) is the energy in Ising form.
///
/// # Input
/// ## fields
/// h_j, one for each qubit.
/// ## pairs
/// The two qubits (a, b) of each coupling, in the order in which their gates are applied.
/// ## couplings
/// J_k, one for each pair.
/// ## mixer
/// Which mixer to use. It also decides the starting state.
/// ## warm
/// For the warm start, the probability that each variable starts as 1. Empty for the other mixers.
/// ## onLine
/// Whether two-qubit gates may act on neighbours only.
/// ## gammas
/// The cost angle of each layer.
/// ## betas
/// The mixer angle of each layer.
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
    Fact(Length(gammas) == Length(betas), "Each layer needs one gamma and one beta.");
    let layers = Length(gammas);

    PrepareStart(mixer, warm, onLine, LineOrder(onLine, layers, qubits));
    for layer in 0..layers - 1 {
        if onLine {
            ApplyCostLayerOnLine(gammas[layer], fields, pairs, couplings, LineOrder(onLine, layers - layer, qubits));
        } else {
            ApplyCostLayer(gammas[layer], fields, pairs, couplings, qubits);
        }
        ApplyMixer(betas[layer], mixer, warm, onLine, LineOrder(onLine, layers - layer - 1, qubits));
    }
}
