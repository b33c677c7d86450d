namespace QuantumRail.Quantum;

/// <summary>The file formats of QUBOs.</summary>
public enum QuboFormat
{
    /// <summary>
    /// This project's own, which keeps names and one-hot groups. Read and written. A matrix as a list of lists, and a model from
    /// dimod's <c>to_serializable</c>, are also read.
    /// </summary>
    Json,

    /// <summary>D-Wave's qbsolv: a <c>p qubo</c> header, then <c>i j w</c> from 0. Read and written.</summary>
    Qbsolv,

    /// <summary>dimod's coordinate list: <c>i j w</c> from 0. Read and written.</summary>
    Coo,

    /// <summary>
    /// OR-Library: <c>n entries</c>, then <c>i j w</c> from 1, with off-diagonals counted twice. It is maximised. Read only.
    /// Biq Mac has the same layout, and is minimised.
    /// </summary>
    Orlib,

    /// <summary>
    /// A graph whose cut is maximised: Gset's <c>n edges</c> and then <c>i j w</c> from 1, a list of edges, or DIMACS. Read only.
    /// </summary>
    Gset,

    /// <summary>CSV, TSV or a workbook: a square matrix Q, with E = zᵀQz, or a term in each row. Read only.</summary>
    Csv,

    /// <summary>The CPLEX LP format, with a quadratic objective. Read and written.</summary>
    Lp,

    /// <summary>MatrixMarket: a square matrix Q, with E = zᵀQz. Read only.</summary>
    Mtx,

    /// <summary>QOBLIB's <c>.qs</c>: the layout of OR-Library, minimised, with an offset in a comment. Read only.</summary>
    Qs,

    /// <summary>The CPLEX LP format with a variable for each product, for linear solvers such as GLPK. Written only.</summary>
    LpLinear,

    /// <summary>The binary file that dimod's <c>to_file</c> makes of a binary quadratic model. Read only.</summary>
    Bqm,

    /// <summary>NumPy's <c>.npy</c> or <c>.npz</c>: a square matrix, dense or sparse, or a term in each row. Read only.</summary>
    Npy,

    /// <summary>A Python dict from pairs of variables to weights, printed or as JSON. Read only.</summary>
    Dict,
}
