using System.Numerics;

namespace QuantumRail.Quantum;

/// <summary>
/// Cuts a staged circuit into sweeps, each one trip through main memory (cache blocking). A sweep takes every step that its
/// wires allow, across layers: it finishes one mixer, applies the next cost layer, and starts the next mixer. So p layers take
/// about p + 1 trips.
/// </summary>
internal sealed class SweepPlanner
{
    /// <summary>This many of the lowest wires are in every tile, so that it is gathered in rows of whole cache lines.</summary>
    private const int RowBits = 6;

    /// <summary>A tile must leave room for any one gate, or planning would never get past it.</summary>
    private const int MostWiresOfGate = 2;

    private readonly int wires;
    private readonly int tileBits;
    private readonly Queue<SweepStep> remaining = new();

    public SweepPlanner(StagedCircuit circuit, int tileBits, bool backward)
    {
        wires = circuit.Wires;

        // A state of only two tiles is run as one: gathering it would cost more than the cache misses that it saves.
        this.tileBits = wires <= tileBits + 1 ? wires : tileBits;
        if (backward)
        {
            QueueBackward(circuit.Stages);
        }
        else
        {
            QueueForward(circuit.Stages);
        }
    }

    public IEnumerable<SweepPlan> Plan()
    {
        while (remaining.Count > 0)
        {
            (List<SweepStep> steps, ulong neededWires) = TakeStepsThatFitOneTile();
            ulong tileWires = FillWithLowestWires(neededWires);
            yield return new SweepPlan(new TileShape(tileWires, wires), steps);
        }
    }

    /// <summary>Rotations on different wires commute. Taking the low wires first makes every other tile contiguous.</summary>
    private static List<MixingGate> LowWiresFirst(IEnumerable<MixingGate> gates)
    {
        bool canReorder = gates.All(gate => gate.IsRotation);
        return canReorder ? [.. gates.OrderBy(gate => gate.A)] : [.. gates];
    }

    private static ulong WiresOf(List<MixingGate> gates)
    {
        ulong mask = 0;
        foreach (MixingGate gate in gates)
        {
            mask |= gate.Wires;
        }

        return mask;
    }

    private void QueueForward(IReadOnlyList<Stage> stages)
    {
        foreach (Stage stage in stages)
        {
            remaining.Enqueue(new SweepStep.Diagonal(stage));
            remaining.Enqueue(new SweepStep.Mixing(LowWiresFirst(stage.MixingGates)));
        }
    }

    private void QueueBackward(IReadOnlyList<Stage> stages)
    {
        foreach (Stage stage in stages.Reverse())
        {
            remaining.Enqueue(new SweepStep.Mixing(LowWiresFirst(Enumerable.Reverse(stage.MixingGates))));
            remaining.Enqueue(new SweepStep.Diagonal(stage));
        }
    }

    /// <summary>Takes steps greedily, until a mixing gate needs a wire for which the tile has no room.</summary>
    private (List<SweepStep> Steps, ulong Wires) TakeStepsThatFitOneTile()
    {
        var steps = new List<SweepStep>();
        ulong tileWires = WiresInEveryTile();
        while (remaining.TryPeek(out SweepStep? step))
        {
            if (step is SweepStep.Mixing mixing)
            {
                var pending = new PendingGates(mixing.Gates);
                List<MixingGate> taken = pending.TakeThoseThatFit(tileWires, tileBits);
                steps.Add(new SweepStep.Mixing(taken));
                tileWires |= WiresOf(taken);
                if (!pending.IsEmpty)
                {
                    // The step stays in the queue with the gates that are left, and starts the next sweep.
                    break;
                }
            }
            else
            {
                steps.Add(step);
            }

            remaining.Dequeue();
        }

        return (steps, tileWires);
    }

    private ulong WiresInEveryTile()
    {
        int count = tileBits == wires ? wires : Math.Min(RowBits, tileBits - MostWiresOfGate);
        return (1UL << count) - 1;
    }

    private ulong FillWithLowestWires(ulong tileWires)
    {
        for (int wire = 0; BitOperations.PopCount(tileWires) < tileBits; wire++)
        {
            tileWires |= 1UL << wire;
        }

        return tileWires;
    }
}
