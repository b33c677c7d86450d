namespace QuantumRail.Quantum;

/// <summary>The file formats of QUBOs.</summary>
public enum QuboFormat
{
    /// <summary>This project's own. It alone keeps names and one-hot groups. Read and written.</summary>
    Json,

    /// <summary>D-Wave's qbsolv: a <c>p qubo</c> header, then <c>i j w</c> from 0. Read and written.</summary>
    Qbsolv,

    /// <summary>dimod's coordinate list: <c>i j w</c> from 0. Read and written.</summary>
    Coo,

    /// <summary>
    /// OR-Library: <c>n entries</c>, then <c>i j w</c> from 1, with off-diagonals counted twice. It is maximised. Read only.
    /// </summary>
    Orlib,

    /// <summary>Gset: <c>n edges</c>, then <c>i j w</c> from 1. The cut is maximised. Read only.</summary>
    Gset,

    /// <summary>A square matrix Q in CSV, TSV or a workbook, with E = zᵀQz. Read only.</summary>
    Csv,

    /// <summary>The CPLEX LP format, for mixed-integer solvers. Written only.</summary>
    Lp,
}
