using QuantumRail.Quantum;

namespace QuantumRail.Optimization;

/// <summary>The control that no circuit can beat on the window's QUBO: it lists every string and offers the lowest.</summary>
internal sealed class ExhaustiveRefiner(RefinementOptions options) : IRefiner
{
    public Proposal Propose(Window window, long seed, CancellationToken cancellation)
    {
        var basis = Basis.Binary(window.Qubo.Variables);
        ChunkReader read = basis.Tabulate(window.Qubo.Terms);
        var energies = new double[basis.ChunkSize];
        var highestFirst = new PriorityQueue<long, double>();
        for (long index = 0; index < basis.Count; index++)
        {
            if (index % energies.Length == 0)
            {
                cancellation.ThrowIfCancellationRequested();
                read(index / energies.Length, energies);
            }

            if (highestFirst.Count < options.Candidates)
            {
                highestFirst.Enqueue(index, -energies[index % energies.Length]);
            }
            else
            {
                highestFirst.EnqueueDequeue(index, -energies[index % energies.Length]);
            }
        }

        return new Proposal([
            .. highestFirst.UnorderedItems.Select(item =>
            {
                var bits = new bool[window.Qubo.Variables];
                basis.Decode(item.Element, bits);
                return BitString.Of(bits);
            }),
        ]);
    }
}
