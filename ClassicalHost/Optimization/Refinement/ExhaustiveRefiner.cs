using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>
/// The control that no circuit can beat on the window's QUBO: it lists every string that is one-hot in the groups, and offers the
/// lowest. Of strings with one energy it offers one, since moves that change nothing would otherwise fill its whole proposal.
/// </summary>
internal sealed class ExhaustiveRefiner(RefinementOptions options) : IRefiner
{
    public string Name => Names<Refiner>.Of(Refiner.Exhaustive);

    public Proposal Propose(Window window, long seed, CancellationToken cancellation)
    {
        var basis = new Basis(new Partition(window.Qubo).Digits);
        string Spell(long index)
        {
            var bits = new bool[window.Qubo.Variables];
            basis.Decode(index, bits);
            return BitString.Of(bits);
        }

        long start = basis.IndexOf(BitString.Parse(window.Start, window.Qubo.Variables, "start"));
        return new Proposal(Lowest(window.Qubo, basis, start, cancellation).Select(Spell));
    }

    /// <summary>The number of one string for each of the lowest energies. The start is passed over.</summary>
    private IEnumerable<long> Lowest(Qubo qubo, Basis basis, long start, CancellationToken cancellation)
    {
        ChunkReader read = basis.Tabulate(qubo.Terms);
        var energies = new double[basis.ChunkSize];
        var keptEnergies = new HashSet<double>();
        var highestFirst = new PriorityQueue<(long Index, double Energy), double>();
        for (long chunk = 0; chunk < basis.Chunks; chunk++)
        {
            cancellation.ThrowIfCancellationRequested();
            read(chunk, energies);
            for (int k = 0; k < energies.Length; k++)
            {
                long index = chunk * basis.ChunkSize + k;
                bool isLow = highestFirst.Count < options.Candidates || energies[k] < highestFirst.Peek().Energy;
                if (!isLow || index == start || keptEnergies.Contains(energies[k]))
                {
                    continue;
                }

                keptEnergies.Add(energies[k]);
                highestFirst.Enqueue((index, energies[k]), -energies[k]);
                if (highestFirst.Count > options.Candidates)
                {
                    (_, double highest) = highestFirst.Dequeue();
                    keptEnergies.Remove(highest);
                }
            }
        }

        return highestFirst.UnorderedItems.Select(item => item.Element.Index);
    }
}
