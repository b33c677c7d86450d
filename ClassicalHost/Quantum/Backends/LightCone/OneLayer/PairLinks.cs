using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// The links that act on two digits jointly: the one between them, and those to the neighbours that they share.
/// </summary>
internal sealed class PairLinks
{
    private readonly int firstSize;
    private readonly Link? secondToFirst;
    private readonly List<(Link OfFirst, Link OfSecond)> shared = [];

    public PairLinks(int firstDigit, Site first, int secondDigit, Site second)
    {
        firstSize = first.Size;
        FindShared(first, second);
        int placeOfFirst = Array.BinarySearch(second.Neighbours, firstDigit);
        if (placeOfFirst >= 0)
        {
            secondToFirst = second.Links[placeOfFirst];
            InsertInOrder(JointOfSecond, placeOfFirst);
            InsertInOrder(JointOfFirst, Array.BinarySearch(first.Neighbours, secondDigit));
        }
    }

    /// <summary>The places of these links among the first digit's, in rising order.</summary>
    public List<int> JointOfFirst { get; } = [];

    /// <summary>The same among the second digit's.</summary>
    public List<int> JointOfSecond { get; } = [];

    /// <summary>Writes what these links multiply each entry of the second digit by, at |ket⟩⟨bra| of the first.</summary>
    public void WriteJointFactors(int ket, int bra, Span<ComplexLanes> table, Span<Complex> scratch)
    {
        if (secondToFirst is null)
        {
            Coherences.FillWithOnes(table);
        }
        else
        {
            Coherences.WriteOuter(1, secondToFirst.PhaseFactors(ket), secondToFirst.PhaseFactors(bra), table);
        }

        foreach ((Link ofFirst, Link ofSecond) in shared)
        {
            ofFirst.DephaseTogether(ket * firstSize + bra, ofSecond, table, scratch);
        }
    }

    private static void InsertInOrder(List<int> places, int place) => places.Insert(~places.BinarySearch(place), place);

    /// <summary>
    /// Looks up each of the fewer neighbours among the more, so that a hub does not cost its degree for each link.
    /// </summary>
    private void FindShared(Site first, Site second)
    {
        bool firstHasFewer = first.Neighbours.Length <= second.Neighbours.Length;
        (int[] fewer, int[] more) = firstHasFewer ? (first.Neighbours, second.Neighbours) : (second.Neighbours, first.Neighbours);
        for (int place = 0; place < fewer.Length; place++)
        {
            int otherPlace = Array.BinarySearch(more, fewer[place]);
            if (otherPlace >= 0)
            {
                (int ofFirst, int ofSecond) = firstHasFewer ? (place, otherPlace) : (otherPlace, place);
                JointOfFirst.Add(ofFirst);
                JointOfSecond.Add(ofSecond);
                shared.Add((first.Links[ofFirst], second.Links[ofSecond]));
            }
        }
    }
}
