namespace QuantumRail.Quantum;

/// <summary>Some consecutive gates: a cost layer, whose gates commute, or all that lies between two of them.</summary>
internal sealed record Passage(Gate[] Gates, bool IsCostLayer);

/// <summary>Finds the cost layers in a gate list, whatever Q# it came from.</summary>
internal static class Passages
{
    /// <summary>
    /// Diagonal gates commute. The run of them that joins the most pairs is taken for the cost layer, and so is every run on the
    /// same pairs. The passages take turns, and the first and the last are no cost layers, though they may be empty.
    /// </summary>
    public static List<Passage> Of(Gate[] gates)
    {
        List<Gate[]> runs = Runs(gates);
        List<(int A, int B)[]> pairsOfRuns = [.. runs.Select(run => run[0].IsDiagonal ? Interactions.PairsOf(run) : [])];
        (int A, int B)[] couplings = pairsOfRuns.MaxBy(pairs => pairs.Length) ?? [];
        var passages = new List<Passage>();
        var between = new List<Gate>();
        foreach ((Gate[] run, (int A, int B)[] pairs) in runs.Zip(pairsOfRuns))
        {
            if (pairs.Length > 0 && pairs.SequenceEqual(couplings))
            {
                passages.Add(new Passage([.. between], IsCostLayer: false));
                passages.Add(new Passage(run, IsCostLayer: true));
                between.Clear();
            }
            else
            {
                between.AddRange(run);
            }
        }

        passages.Add(new Passage([.. between], IsCostLayer: false));
        return passages;
    }

    /// <summary>The first cost layer, with what comes before it and after it.</summary>
    public static List<Passage> FirstLayer(List<Passage> passages) => passages.Count > 3 ? passages[..3] : passages;

    /// <summary>Cuts the list wherever a diagonal gate and another stand side by side.</summary>
    private static List<Gate[]> Runs(Gate[] gates)
    {
        var runs = new List<Gate[]>();
        int first = 0;
        for (int next = 1; next <= gates.Length; next++)
        {
            if (next == gates.Length || gates[next].IsDiagonal != gates[first].IsDiagonal)
            {
                runs.Add(gates[first..next]);
                first = next;
            }
        }

        return runs;
    }
}
