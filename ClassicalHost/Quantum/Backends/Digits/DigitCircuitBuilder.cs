using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// Turns a list of gates into a <see cref="DigitCircuit"/>. The gates within a digit gather in an open run, until a gate
/// joins that digit to another. The run is then closed: fused into one matrix, or into the digit's start if it is the first.
/// </summary>
internal sealed class DigitCircuitBuilder
{
    /// <summary>How many of a group's variables a refusal lists.</summary>
    private const int MostListed = 8;

    private readonly int[][] digits;
    private readonly int[] variables;
    private readonly Func<string, InputException> refusal;
    private readonly int[] digitOfPlace;
    private readonly int[] valueOfPlace;
    private readonly List<Gate>[] openRuns;
    private readonly Complex[]?[] starts;
    private readonly List<DigitCircuit.Stage> stages = [];
    private readonly Dictionary<(int Size, bool IsFree), DigitFuser> fusers = [];
    private readonly StageClock clock;

    /// <param name="digits">For each value of each digit, the place that is 1, or <see cref="Basis.NoVariable"/>.</param>
    /// <param name="variables">The variable at each place, for messages.</param>
    /// <param name="refusal">Makes the backend's error from its cause.</param>
    public DigitCircuitBuilder(int[][] digits, int[] variables, Func<string, InputException> refusal)
    {
        this.digits = digits;
        this.variables = variables;
        this.refusal = refusal;
        digitOfPlace = new int[variables.Length];
        valueOfPlace = new int[variables.Length];
        foreach ((int digit, int[] places) in digits.Index())
        {
            foreach ((int value, int place) in places.Index())
            {
                if (place != Basis.NoVariable)
                {
                    digitOfPlace[place] = digit;
                    valueOfPlace[place] = value;
                }
            }
        }

        openRuns = [.. digits.Select(_ => new List<Gate>())];
        starts = new Complex[digits.Length][];
        clock = new StageClock(digits.Length);
    }

    /// <summary>Adds the next gate, which acts on places. If it joins two digits, it must be diagonal.</summary>
    public void Add(in Gate gate)
    {
        (int first, int second) = DigitsOf(gate);
        if (first != second)
        {
            CloseRun(first);
            CloseRun(second);
            AddDiagonal(gate);
            return;
        }

        // The gradient does not reach into the start, so the first gate that depends on an angle ends it.
        if (starts[first] is null && !gate.Slope.IsZero)
        {
            CloseRun(first);
        }

        // A diagonal gate in the middle of a run may be acting outside the subspace, so it stays with the run.
        if (gate.IsDiagonal && !HasOpenRun(first))
        {
            AddDiagonal(gate);
        }
        else
        {
            openRuns[first].Add(gate);
        }
    }

    public DigitCircuit Build()
    {
        for (int digit = 0; digit < openRuns.Length; digit++)
        {
            CloseRun(digit);
        }

        // Phases that nothing follows change no probability.
        if (stages.Count > 0 && Array.TrueForAll(stages[^1].Gates, gate => gate is null))
        {
            stages.RemoveAt(stages.Count - 1);
        }

        return new DigitCircuit(digits, starts!, stages);
    }

    /// <summary>The digits of a gate's first two qubits, or twice that of its only one.</summary>
    private (int First, int Second) DigitsOf(in Gate gate)
    {
        int other = gate.Arity == 1 ? gate.A : gate.B;
        return (digitOfPlace[gate.A], digitOfPlace[other]);
    }

    private bool HasOpenRun(int digit) => starts[digit] is null || openRuns[digit].Count > 0;

    /// <summary>
    /// The diagonal gates that end a run are left out of it and join the next stage. They are the next cost layer's, and would
    /// make each digit's matrix a different one.
    /// </summary>
    private void CloseRun(int digit)
    {
        if (!HasOpenRun(digit))
        {
            return;
        }

        List<Gate> run = openRuns[digit];
        var fused = new Gate[run.FindLastIndex(gate => !gate.IsDiagonal) + 1];
        for (int k = 0; k < fused.Length; k++)
        {
            fused[k] = run[k].On(valueOfPlace);
        }

        AddFused(digit, fused);
        for (int k = fused.Length; k < run.Count; k++)
        {
            AddDiagonal(run[k]);
        }

        run.Clear();
    }

    private void AddFused(int digit, Gate[] onValues)
    {
        DigitFuser fuser = FuserOf(digits[digit]);
        if (starts[digit] is null)
        {
            starts[digit] = fuser.Prepare(onValues) ?? throw NotOneHot(digit);
        }
        else
        {
            int stage = clock.PlaceOther(digit, digit);
            StageAt(stage).Gates[digit] = fuser.Fuse(onValues) ?? throw NotOneHot(digit);
        }
    }

    private void AddDiagonal(in Gate gate)
    {
        (int first, int second) = DigitsOf(gate);
        int stage = clock.PlaceDiagonal(first, second);
        StageAt(stage).Diagonal.Add(gate);
    }

    private DigitFuser FuserOf(int[] digit)
    {
        (int Size, bool IsFree) kind = (digit.Length, digit.Contains(Basis.NoVariable));
        if (!fusers.TryGetValue(kind, out DigitFuser? fuser))
        {
            fuser = new DigitFuser(digit);
            fusers.Add(kind, fuser);
        }

        return fuser;
    }

    private DigitCircuit.Stage StageAt(int index)
    {
        while (stages.Count <= index)
        {
            // Layers are alike, so a stage is given room for as many gates as the one before it has.
            var diagonal = new List<Gate>(capacity: stages.Count == 0 ? 0 : stages[^1].Diagonal.Count);
            stages.Add(new DigitCircuit.Stage(diagonal, new DigitGate[digits.Length]));
        }

        return stages[index];
    }

    private InputException NotOneHot(int digit)
    {
        int[] places = digits[digit];
        string listed = string.Join(", ", places.Take(MostListed).Select(place => variables[place]));
        if (places.Length > MostListed)
        {
            listed += ", …";
        }

        return refusal($"the gates on the one-hot group of variables {listed} do not keep it one-hot");
    }
}
