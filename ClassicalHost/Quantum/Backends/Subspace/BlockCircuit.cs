using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// The gates of one block, fused for the subspace: a starting state for each digit, and then stages, each a diagonal run and
/// some matrices on single digits.
/// </summary>
internal sealed class BlockCircuit
{
    private readonly int[] digitOf;
    private readonly int[] valueOf;
    private readonly List<Gate>[] pending;
    private readonly StageClock clock;

    /// <param name="basis">The block.</param>
    /// <param name="gates">Its gates, on the QUBO's variables. Any that joins two digits is diagonal.</param>
    public BlockCircuit(Basis basis, IEnumerable<Gate> gates)
    {
        Basis = basis;
        (digitOf, valueOf) = (new int[basis.Variables.Length], new int[basis.Variables.Length]);
        foreach ((int index, int[] digit) in basis.Digits.Index())
        {
            foreach ((int value, int place) in digit.Index().Where(option => option.Item >= 0))
            {
                (digitOf[place], valueOf[place]) = (index, value);
            }
        }

        pending = [.. basis.Digits.Select(_ => new List<Gate>())];
        clock = new StageClock(pending.Length);
        Start = new Complex[pending.Length][];
        int Place(int variable) => variable < 0 ? variable : basis.PlaceOf[variable];
        foreach (Gate gate in gates)
        {
            Add(gate with { A = Place(gate.A), B = Place(gate.B), C = Place(gate.C) });
        }

        for (int digit = 0; digit < pending.Length; digit++)
        {
            Close(digit);
        }
    }

    public Basis Basis { get; }

    /// <summary>By digit, the amplitude of each value.</summary>
    public Complex[][] Start { get; }

    public List<(DiagonalRun Diagonal, List<(int Digit, DigitMatrix Matrix)> Steps)> Stages { get; } = [];

    private void Add(Gate gate)
    {
        (int first, int second) = (digitOf[gate.A], digitOf[gate.Arity == 1 ? gate.A : gate.B]);
        if (Start[first] is null && !gate.Slope.IsZero)
        {
            Close(first);
        }

        // A diagonal gate in the middle of a run may be acting outside the subspace, so it stays with the run.
        if (first == second && (!gate.IsDiagonal || pending[first].Count > 0 || Start[first] is null))
        {
            pending[first].Add(gate.On(valueOf));
            return;
        }

        Close(first);
        Close(second);
        int stage = clock.PlaceDiagonal(first, second);
        Reach(stage);
        Stages[stage].Diagonal.Add(gate);
    }

    private void Close(int digit)
    {
        bool fromZero = Start[digit] is null;
        if (!fromZero && pending[digit].Count == 0)
        {
            return;
        }

        DigitMatrix fused = DigitMatrix.Fuse(pending[digit], Basis.Digits[digit], fromZero)
            ?? throw SubspaceBackend.Refusal(
                $"the gates on the one-hot group of variables {string.Join(", ", Basis.Digits[digit].Take(8).Select(place => Basis.Variables[place]))}"
                    + $"{(Basis.Digits[digit].Length > 8 ? ", …" : "")} do not keep it one-hot"
            );
        pending[digit].Clear();
        if (fromZero)
        {
            Start[digit] = [.. fused.Matrix.Cast<Complex>()];
            return;
        }

        int stage = clock.PlaceOther(digit, digit);
        Reach(stage);
        Stages[stage].Steps.Add((digit, fused));
    }

    private void Reach(int stage)
    {
        while (Stages.Count <= stage)
        {
            Stages.Add((new DiagonalRun(Basis.Variables.Length), []));
        }
    }
}
