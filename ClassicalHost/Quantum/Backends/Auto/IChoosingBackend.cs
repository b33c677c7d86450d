namespace QuantumRail.Quantum;

/// <summary>What a caller needs of a circuit.</summary>
internal enum Need
{
    /// <summary>The mean energy, many times over.</summary>
    Mean,

    /// <summary>Strings, for shots, samples or the low tail of the energies.</summary>
    Strings,

    /// <summary>As much as can be had exactly, once.</summary>
    Report,
}

/// <summary>A backend that hands its circuits to others.</summary>
internal interface IChoosingBackend : IBackend
{
    IBackend Choose(Ansatz ansatz, int layers, Need need);
}

/// <summary>An exact backend that can say, before anything is compiled, what a circuit would cost it.</summary>
internal interface ICostedBackend : ILimitedBackend
{
    /// <summary>Whether its results list the strings, and not only their mean energy.</summary>
    bool ListsStrings => true;

    /// <summary>About how many times a run would update an amplitude, or null if it cannot be done.</summary>
    double? Work(Ansatz ansatz, int layers);
}
