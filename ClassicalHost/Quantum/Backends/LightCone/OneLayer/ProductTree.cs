namespace QuantumRail.Quantum;

/// <summary>
/// A segment tree over tables of <see cref="Coherences"/>. It gives the product of all but a few in logarithmic time, so a
/// variable of high degree costs no more for each coupling than any other. Dividing would not do, since a factor may be zero.
/// </summary>
/// <param name="count">The number of factors.</param>
/// <param name="width">The length of each.</param>
internal sealed class ProductTree(int count, int width)
{
    /// <summary>The factors are the nodes from <c>count</c> on. Any other node k is the product of 2k and 2k + 1.</summary>
    private readonly ComplexLanes[] nodes = new ComplexLanes[2 * count * width];

    /// <summary>Where to write a factor, before <see cref="Build"/>.</summary>
    public Span<ComplexLanes> Factor(int index) => Node(count + index);

    public void Build()
    {
        for (int node = count - 1; node > 0; node--)
        {
            Node(2 * node).CopyTo(Node(node));
            Coherences.Multiply(Node(node), Node(2 * node + 1));
        }
    }

    /// <summary>Writes the product of all factors but those listed, which must be in rising order.</summary>
    public void WriteProductWithout(List<int> leftOut, Span<ComplexLanes> product)
    {
        Coherences.FillWithOnes(product);
        int from = 0;
        foreach (int index in leftOut)
        {
            MultiplyByRange(product, from, index);
            from = index + 1;
        }

        MultiplyByRange(product, from, count);
    }

    private void MultiplyByRange(Span<ComplexLanes> product, int from, int until)
    {
        // A node at an end of the range whose sibling is outside it is taken alone. The rest are taken through their parents.
        for (int low = count + from, high = count + until; low < high; low = (low + 1) / 2, high /= 2)
        {
            if (low % 2 == 1)
            {
                Coherences.Multiply(product, Node(low));
            }

            if (high % 2 == 1)
            {
                Coherences.Multiply(product, Node(high - 1));
            }
        }
    }

    private Span<ComplexLanes> Node(int node) => nodes.AsSpan(node * width, width);
}
