using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>The control that no circuit can beat on the window's QUBO: it lists every string and offers the lowest.</summary>
internal sealed class ExhaustiveRefiner(RefinementOptions options) : IRefiner
{
    public string Name => Names<Refiner>.Of(Refiner.Exhaustive);

    public Proposal Propose(Window window, long seed, CancellationToken cancellation)
    {
        var basis = Basis.Binary(window.Qubo.Variables);
        string Spell(long index)
        {
            var bits = new bool[window.Qubo.Variables];
            basis.Decode(index, bits);
            return BitString.Of(bits);
        }

        return new Proposal(Lowest(window.Qubo, basis, cancellation).Select(Spell));
    }

    /// <summary>The numbers of the strings of lowest energy.</summary>
    private IEnumerable<long> Lowest(Qubo qubo, Basis basis, CancellationToken cancellation)
    {
        ChunkReader read = basis.Tabulate(qubo.Terms);
        var energies = new double[basis.ChunkSize];
        var highestFirst = new PriorityQueue<long, double>();
        for (long chunk = 0; chunk < basis.Count / basis.ChunkSize; chunk++)
        {
            cancellation.ThrowIfCancellationRequested();
            read(chunk, energies);
            for (int k = 0; k < energies.Length; k++)
            {
                long index = chunk * basis.ChunkSize + k;
                if (highestFirst.Count < options.Candidates)
                {
                    highestFirst.Enqueue(index, -energies[k]);
                }
                else
                {
                    highestFirst.EnqueueDequeue(index, -energies[k]);
                }
            }
        }

        return highestFirst.UnorderedItems.Select(item => item.Element);
    }
}
