// Equals of the standard operations that qsharp-lang 1.32 compiles wrongly. KernelRepairs.cs sends a user's calls here.
//
// - A phase on the identity, which R1 also has, loses a gate under two or more controls: the standard library leaves part of it
//   to a controlled global phase, which the simulator applies and the compiler drops.
// - The compiler crashes if an operation with a controlled form passes a closure on with exactly one other argument. So these
//   loops take one more, which KernelRepairs.cs adds to each call.

/// # Summary
/// Applies diag(1, exp(iθ)). Several controls are first gathered into one.
operation R1(theta : Double, qubit : Qubit) : Unit is Adj + Ctl {
    body ... {
        Std.Intrinsic.R1(theta, qubit);
    }
    controlled (controls, ...) {
        if Length(controls) < 2 {
            Controlled Std.Intrinsic.R1(controls, (theta, qubit));
        } else {
            use all = Qubit();
            within {
                Controlled X(controls, all);
            } apply {
                Controlled Std.Intrinsic.R1([all], (theta, qubit));
            }
        }
    }
}

/// # Summary
/// Multiplies the state by exp(iθ). Under controls that is a phase on the state in which they are all 1.
operation RepairedGlobalPhase(theta : Double) : Unit is Adj + Ctl {
    body ... {}
    controlled (controls, ...) {
        if Length(controls) > 0 {
            Controlled R1(controls[1...], (theta, controls[0]));
        }
    }
}

operation R(pauli : Pauli, theta : Double, qubit : Qubit) : Unit is Adj + Ctl {
    if pauli == PauliI {
        RepairedGlobalPhase(-theta / 2.0);
    } else {
        Std.Intrinsic.R(pauli, theta, qubit);
    }
}

operation Exp(paulis : Pauli[], theta : Double, qubits : Qubit[]) : Unit is Adj + Ctl {
    if paulis == [PauliI, size = Length(qubits)] {
        RepairedGlobalPhase(theta);
    } else {
        Std.Intrinsic.Exp(paulis, theta, qubits);
    }
}

operation R1Frac(numerator : Int, power : Int, qubit : Qubit) : Unit is Adj + Ctl {
    R1(RepairedFractionOfPi(numerator, power), qubit);
}

operation RFrac(pauli : Pauli, numerator : Int, power : Int, qubit : Qubit) : Unit is Adj + Ctl {
    R(pauli, -2.0 * RepairedFractionOfPi(numerator, power), qubit);
}

/// # Summary
/// π · numerator / 2^power.
function RepairedFractionOfPi(numerator : Int, power : Int) : Double {
    Std.Math.PI() * Std.Convert.IntAsDouble(numerator) / 2.0^Std.Convert.IntAsDouble(power)
}

operation ApplyToEachCA<'T>(unused : Int, action : ('T => Unit is Adj + Ctl), register : 'T[]) : Unit is Adj + Ctl {
    for item in register {
        action(item);
    }
}

operation ApplyToEachC<'T>(unused : Int, action : ('T => Unit is Ctl), register : 'T[]) : Unit is Ctl {
    for item in register {
        action(item);
    }
}
