namespace QuantumRail.Quantum;

/// <summary>
/// The gates of QIR's base profile. Every rotation is exp(−iθP/2) for its Pauli operator P. Controls come first.
/// </summary>
public enum GateKind
{
    /// <summary>Hadamard.</summary>
    H,

    /// <summary>Pauli X.</summary>
    X,

    /// <summary>Pauli Y.</summary>
    Y,

    /// <summary>Pauli Z.</summary>
    Z,

    /// <summary>diag(1, i).</summary>
    S,

    /// <summary>diag(1, −i).</summary>
    Sdg,

    /// <summary>diag(1, exp(iπ/4)).</summary>
    T,

    /// <summary>diag(1, exp(−iπ/4)).</summary>
    Tdg,

    /// <summary>The square root of X.</summary>
    Sx,

    /// <summary>exp(−iθX/2).</summary>
    Rx,

    /// <summary>exp(−iθY/2).</summary>
    Ry,

    /// <summary>exp(−iθZ/2).</summary>
    Rz,

    /// <summary>Controlled X.</summary>
    Cx,

    /// <summary>Controlled Y.</summary>
    Cy,

    /// <summary>Controlled Z.</summary>
    Cz,

    /// <summary>Exchanges two qubits.</summary>
    Swap,

    /// <summary>exp(−iθXX/2).</summary>
    Rxx,

    /// <summary>exp(−iθYY/2).</summary>
    Ryy,

    /// <summary>exp(−iθZZ/2).</summary>
    Rzz,

    /// <summary>Toffoli: X with two controls.</summary>
    Ccx,
}
