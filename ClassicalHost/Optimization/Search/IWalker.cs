namespace QuantumRail.Optimization;

/// <summary>An answer that moves in small steps. Each <see cref="Propose"/> is followed by one <see cref="TryAccept"/>.</summary>
internal interface IWalker
{
    double Cost { get; }

    /// <summary>The field under which quantum annealing works best on this walker's kind of decisions.</summary>
    TransverseField Field { get; }

    int[] Genes();

    void Propose(SeededRandom random);

    /// <summary>How many more decisions this walker would share with another of its problem after the proposed step.</summary>
    int AgreementGain(IWalker other);

    /// <summary>Takes the proposed step if it raises the cost by no more than the threshold, and says whether it did.</summary>
    bool TryAccept(double threshold);
}
