using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// Cuts a lowered circuit into sweeps, each one trip through main memory. A sweep takes every step that its wires allow, across
/// layers: it finishes one mixer, applies the next cost layer, and starts the next mixer. So p layers take about p + 1 trips.
/// </summary>
internal sealed class SweepPlanner<T>
    where T : struct, ILanes<T>
{
    /// <summary>The lowest wires are in every tile, so that it is gathered in runs of whole cache lines.</summary>
    private const int RunBits = 6;

    private readonly Lowering circuit;
    private readonly bool backward;
    private readonly int tileBits;

    // In a backward run both states grow with each rotation undone. This brings a product of the two back to its true size.
    private double weight = 1;

    // A state of only two tiles is run as one: gathering it would cost more than the cache misses that it saves.
    public SweepPlanner(Lowering circuit, int tileBits, bool backward) =>
        (this.circuit, this.tileBits, this.backward) = (
            circuit,
            circuit.Wires <= tileBits + 1 ? circuit.Wires : tileBits,
            backward
        );

    public IEnumerable<Sweep> Plan()
    {
        var steps = new Queue<(Stage Stage, List<Turn>? Turns)>(Steps());
        while (steps.Count > 0)
        {
            ulong wires = (1UL << (tileBits == circuit.Wires ? tileBits : Math.Min(RunBits, tileBits - 2))) - 1;
            var taken = new List<(Stage Stage, List<Turn>? Turns)>();
            while (steps.TryPeek(out var step))
            {
                taken.Add((step.Stage, step.Turns is null ? null : TakeReady(step.Turns, turn => TryInclude(ref wires, turn))));
                if (step.Turns is { Count: > 0 })
                {
                    break;
                }

                steps.Dequeue();
            }

            while (BitOperations.PopCount(wires) < tileBits)
            {
                wires |= wires + 1;
            }

            yield return Build(wires, taken);
        }
    }

    /// <summary>The steps in order of execution. A stage's diagonal run has null for its turns.</summary>
    private IEnumerable<(Stage Stage, List<Turn>? Turns)> Steps()
    {
        foreach (Stage stage in backward ? Enumerable.Reverse(circuit.Stages) : circuit.Stages)
        {
            // Rotations commute. Taking the low wires first makes every other tile contiguous.
            IEnumerable<Turn> turns = backward ? Enumerable.Reverse(stage.Turns) : stage.Turns;
            List<Turn> ordered = [.. turns.All(turn => turn.IsRotation) ? turns.OrderBy(turn => turn.A) : turns];
            yield return (stage, backward ? ordered : null);
            yield return (stage, backward ? null : ordered);
        }
    }

    /// <summary>Removes and returns the turns that are wanted and wait for none that stays.</summary>
    private static List<Turn> TakeReady(List<Turn> turns, Func<Turn, bool> wanted)
    {
        var taken = new List<Turn>();
        ulong blocked = 0;
        int kept = 0;
        for (int k = 0; k < turns.Count; k++)
        {
            if ((turns[k].Wires & blocked) == 0 && wanted(turns[k]))
            {
                taken.Add(turns[k]);
            }
            else
            {
                blocked |= (turns[kept++] = turns[k]).Wires;
            }
        }

        turns.RemoveRange(kept, turns.Count - kept);
        return taken;
    }

    private bool TryInclude(ref ulong wires, Turn turn)
    {
        bool fits = BitOperations.PopCount(wires | turn.Wires) <= tileBits;
        wires |= fits ? turn.Wires : 0;
        return fits;
    }

    private Sweep Build(ulong wires, List<(Stage Stage, List<Turn>? Turns)> steps)
    {
        ILookup<bool, int> inside = Enumerable.Range(0, circuit.Wires).ToLookup(wire => (wires >> wire & 1) == 1);
        var shape = new TileShape([.. inside[true]], [.. inside[false]]);
        int Position(int wire) => BitOperations.PopCount(wires & ((1UL << wire) - 1));
        var passes = new List<Pass>();
        foreach ((Stage stage, List<Turn>? turns) in steps)
        {
            if (turns is null)
            {
                AddDiagonal(stage, shape, passes);
            }
            else
            {
                AddTurns(turns.ConvertAll(turn => turn with { A = Position(turn.A), B = Position(turn.B) }), shape, passes);
            }
        }

        bool atStart = steps.Exists(step => step.Turns is null && step.Stage == circuit.Stages[0]);
        return new Sweep(shape, [.. passes], reads: backward || !atStart, writes: !backward || !atStart);
    }

    private void AddDiagonal(Stage stage, TileShape shape, List<Pass> passes)
    {
        bool isFirst = stage == circuit.Stages[0];
        if (backward)
        {
            passes.AddRange(
                stage.Diagonal.Derivatives.Select(pair => new PhaseSlopePass<T>(pair.Value, shape, pair.Key, weight))
            );
            weight = 1;
        }

        if (!(backward && isFirst))
        {
            passes.Add(new PhasePass<T>(stage, shape, backward, isFirst ? circuit.Start : null));
        }
    }

    private void AddTurns(List<Turn> turns, TileShape shape, List<Pass> passes)
    {
        // Passes within a block are kept next to the diagonal runs, so that together they make one trip through level 1.
        bool nearFirst = passes.Count > 0;
        while (turns.Count > 0)
        {
            ulong seen = 0;
            AddRotations(TakeReady(turns, turn => turn.IsRotation && seen != (seen |= turn.Wires)), shape, nearFirst, passes);
            foreach (bool near in (ReadOnlySpan<bool>)[nearFirst, !nearFirst])
            {
                passes.AddRange(
                    TakeReady(turns, turn => !turn.IsRotation && Math.Max(turn.A, turn.B) < shape.BlockBits == near)
                        .Select(turn => new ExchangePass<T>(
                            Math.Min(turn.A, turn.B),
                            Math.Max(turn.A, turn.B),
                            backward ? -turn.Angle : turn.Angle,
                            turn.Slope.Parameter,
                            weight * turn.Slope.Rate
                        ))
                );
            }
        }
    }

    /// <summary>Adds rotations on distinct positions, a few to a pass, with those within a register riding on the lowest pass.</summary>
    private void AddRotations(List<Turn> rotations, TileShape shape, bool nearFirst, List<Pass> passes)
    {
        int radix = RotationPass<T>.Radix(backward);
        rotations.Sort((left, right) => left.A.CompareTo(right.A));
        List<Turn> inLanes = rotations.FindAll(turn => turn.A < T.Bits);
        List<Turn[]> groups = [.. rotations.Skip(inLanes.Count).Chunk(radix)];
        if (groups.Count == 0 && inLanes.Count > 0)
        {
            groups.Add([]);
        }

        for (int k = 0; k < groups.Count; k++)
        {
            int index = nearFirst ? k : groups.Count - 1 - k;
            var shears = new Shear[RotationPass<T>.LaneSlots + radix];
            foreach (Turn turn in index == 0 ? inLanes : [])
            {
                shears[turn.A] = ShearOf(turn);
            }

            for (int slot = 0; slot < groups[index].Length; slot++)
            {
                shears[RotationPass<T>.LaneSlots + slot] = ShearOf(groups[index][slot]);
            }

            // A short group is filled up with positions that are turned by nothing.
            IEnumerable<int> positions = groups[index]
                .Select(turn => turn.A)
                .Union(Enumerable.Range(T.Bits, shape.Bits - T.Bits));
            passes.Add(new RotationPass<T>([.. positions.Take(radix)], shears));
        }
    }

    /// <summary>Must be called in the order in which the rotations run.</summary>
    private Shear ShearOf(Turn turn)
    {
        (double sin, double cos) = Math.SinCos(turn.Angle / 2);
        var shear = new Shear((backward ? -sin : sin) / cos, turn.Slope.Parameter, weight * turn.Slope.Rate);
        weight *= backward ? cos * cos : 1;
        return shear;
    }
}
