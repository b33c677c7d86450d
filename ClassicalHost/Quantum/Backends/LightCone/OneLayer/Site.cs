using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>One digit of a <see cref="OneLayerState"/>, with all that the formula needs of it and of its links.</summary>
internal sealed class Site
{
    private readonly ComplexLanes[] readouts;

    /// <param name="digit">Which digit.</param>
    /// <param name="starts">Each digit's starting amplitudes.</param>
    /// <param name="phases">What the diagonal gates do.</param>
    /// <param name="mixer">The gate that follows them on this digit, if any.</param>
    public Site(int digit, Complex[][] starts, PhaseTables phases, DigitGate? mixer)
    {
        Size = starts[digit].Length;
        Width = Coherences.Width(Size);
        Neighbours = [.. phases.OfPair[digit].Keys];
        Array.Sort(Neighbours);
        Links = Array.ConvertAll(Neighbours, other => new Link(Size, phases.OfPair[digit][other], starts[other]));
        Dephasing = new ProductTree(Links.Length, Width);
        for (int index = 0; index < Links.Length; index++)
        {
            Links[index].WriteDephasing(Dephasing.Factor(index));
        }

        Dephasing.Build();
        readouts = Readouts(starts[digit], phases.OfDigit[digit], mixer);
    }

    /// <summary>The number of values.</summary>
    public int Size { get; }

    /// <summary>The length of a table of this digit's <see cref="Coherences"/>.</summary>
    public int Width { get; }

    /// <summary>The digits that a diagonal gate joins this one to, in rising order.</summary>
    public int[] Neighbours { get; }

    /// <summary>The link to each neighbour.</summary>
    public Link[] Links { get; }

    /// <summary>For each neighbour, the factors by which tracing it out multiplies this digit's density matrix.</summary>
    public ProductTree Dephasing { get; }

    /// <summary>
    /// R_x(u, u′) = U(x, u)·ψ(u) times the conjugate of the same at u′. Without links, its sum is the chance of x.
    /// </summary>
    public ReadOnlySpan<ComplexLanes> Readout(int outcome) => readouts.AsSpan(outcome * Width, Width);

    private ComplexLanes[] Readouts(Complex[] start, double[] phases, DigitGate? mixer)
    {
        var amplitudes = new Complex[Size];
        for (int value = 0; value < Size; value++)
        {
            amplitudes[value] = start[value] * Complex.FromPolarCoordinates(1, phases[value]);
        }

        var tables = new ComplexLanes[Size * Width];
        var paths = new Complex[Size];
        for (int outcome = 0; outcome < Size; outcome++)
        {
            for (int value = 0; value < Size; value++)
            {
                Complex transition = mixer?.Entries[outcome, value] ?? (outcome == value ? 1 : 0);
                paths[value] = transition * amplitudes[value];
            }

            Coherences.WriteOuter(1, paths, paths, tables.AsSpan(outcome * Width, Width));
        }

        return tables;
    }
}
