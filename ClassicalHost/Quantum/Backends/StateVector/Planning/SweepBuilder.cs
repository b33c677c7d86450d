namespace QuantumRail.Quantum;

/// <summary>Turns the steps of each planned sweep into passes, for registers of one width.</summary>
internal sealed class SweepBuilder<T>(StagedCircuit circuit, bool backward)
    where T : struct, ILanes<T>
{
    /// <summary>
    /// In a backward run, the state and the costate each grow by 1/cos with every rotation undone, until the stage's diagonal
    /// run scales them back. This factor brings their overlap to its true size, so passes must be made in their running order.
    /// </summary>
    private double overlapScale = 1;

    /// <summary>Builds each sweep when it is asked for, so that only one sweep's tables are held at a time.</summary>
    public IEnumerable<Sweep> Build(IEnumerable<SweepPlan> plans)
    {
        foreach (SweepPlan plan in plans)
        {
            yield return Build(plan);
        }
    }

    private Sweep Build(SweepPlan plan)
    {
        var passes = new List<Pass>();
        bool includesStart = false;
        foreach (SweepStep step in plan.Steps)
        {
            if (step is SweepStep.Mixing mixing)
            {
                AddMixingGates(mixing.Gates, plan.Shape, passes);
            }
            else if (step is SweepStep.Diagonal diagonal)
            {
                AddDiagonalRun(diagonal.Stage, plan.Shape, passes);
                includesStart |= IsFirst(diagonal.Stage);
            }
        }

        // Going forward there is nothing to read before the start. Going backward there is nothing to keep after it.
        return new Sweep(plan.Shape, [.. passes], reads: backward || !includesStart, writes: !backward || !includesStart);
    }

    private bool IsFirst(Stage stage) => stage == circuit.Stages[0];

    private void AddDiagonalRun(Stage stage, TileShape shape, List<Pass> passes)
    {
        if (!backward)
        {
            QubitState[]? start = IsFirst(stage) ? circuit.Start : null;
            passes.Add(new PhasePass<T>(new PhaseFactors(stage, shape, inverse: false, start)));
            AddControlledPhases(stage, shape, passes);
            return;
        }

        AddControlledPhases(stage, shape, passes);
        if (stage.Diagonal.Derivatives.Count > 0)
        {
            passes.Add(new PhaseDerivativePass<T>(stage.Diagonal, shape, overlapScale));
        }

        // The first stage need not be undone, since no derivative comes before it.
        if (!IsFirst(stage))
        {
            passes.Add(new PhasePass<T>(new PhaseFactors(stage, shape, inverse: true, start: null)));
            overlapScale = 1;
        }
    }

    private void AddControlledPhases(Stage stage, TileShape shape, List<Pass> passes)
    {
        foreach (ControlledPhase phase in stage.ControlledPhases)
        {
            passes.Add(new ControlledPhasePass(phase, shape, overlapScale));
        }
    }

    private void AddMixingGates(List<MixingGate> gates, TileShape shape, List<Pass> passes)
    {
        // Passes on low positions go next to a diagonal run, so that together they make one trip through the level 1 cache.
        // That run is just before these gates, unless they open the sweep.
        bool lowFirst = passes.Count > 0;
        var pending = new PendingGates(
            gates.ConvertAll(gate => gate with { A = shape.PositionOf(gate.A), B = shape.PositionOf(gate.B) })
        );
        while (!pending.IsEmpty)
        {
            AddRotations(pending.TakeFirstRotationOnEachQubit(), lowFirst, passes);
            if (lowFirst)
            {
                AddExchanges(pending.TakeExchangesBelow(shape.BlockBits), passes);
                AddExchanges(pending.TakeExchangesReaching(shape.BlockBits), passes);
            }
            else
            {
                AddExchanges(pending.TakeExchangesReaching(shape.BlockBits), passes);
                AddExchanges(pending.TakeExchangesBelow(shape.BlockBits), passes);
            }
        }
    }

    private void AddExchanges(List<MixingGate> exchanges, List<Pass> passes)
    {
        foreach (MixingGate exchange in exchanges)
        {
            int low = Math.Min(exchange.A, exchange.B);
            int high = Math.Max(exchange.A, exchange.B);
            double angle = backward ? -exchange.Angle : exchange.Angle;
            passes.Add(new ExchangePass<T>(low, high, angle, exchange.Slope.Parameter, overlapScale * exchange.Slope.Rate));
        }
    }

    /// <summary>
    /// Adds rotations on distinct positions, a few to a pass. Passes are filled from the top, so that as few as possible reach
    /// beyond a block. The lowest takes what is left, with the rotations within a register.
    /// </summary>
    private void AddRotations(List<MixingGate> rotations, bool lowFirst, List<Pass> passes)
    {
        if (rotations.Count == 0)
        {
            return;
        }

        rotations.Sort((left, right) => left.A.CompareTo(right.A));
        List<MixingGate> withinRegister = rotations.FindAll(rotation => rotation.A < T.Bits);
        List<MixingGate> acrossRegisters = rotations[withinRegister.Count..];
        int perPass = RotationPass<T>.MostPositions(backward);
        int passCount = Math.Max(1, (acrossRegisters.Count + perPass - 1) / perPass);
        for (int k = 0; k < passCount; k++)
        {
            int passesAbove = lowFirst ? passCount - 1 - k : k;
            int end = acrossRegisters.Count - passesAbove * perPass;
            int first = Math.Max(0, end - perPass);
            passes.Add(NextRotationPass(first == 0 ? withinRegister : [], acrossRegisters[first..end]));
        }
    }

    private RotationPass<T> NextRotationPass(List<MixingGate> withinRegister, List<MixingGate> acrossRegisters)
    {
        var laneRotations = new ScaledRotation[LaneValues.MostBits];
        foreach (MixingGate gate in withinRegister)
        {
            laneRotations[gate.A] = NextRotation(gate);
        }

        // The kernel needs a position above the lanes. The lowest will do, with a rotation by zero.
        if (acrossRegisters.Count == 0)
        {
            return new RotationPass<T>([T.Bits], [default], laneRotations);
        }

        var positions = new int[acrossRegisters.Count];
        var rotations = new ScaledRotation[acrossRegisters.Count];
        for (int k = 0; k < positions.Length; k++)
        {
            positions[k] = acrossRegisters[k].A;
            rotations[k] = NextRotation(acrossRegisters[k]);
        }

        return new RotationPass<T>(positions, rotations, laneRotations);
    }

    /// <summary>The rotation that runs next. Going backward it is the inverse, and it changes the overlap's scale.</summary>
    private ScaledRotation NextRotation(MixingGate gate)
    {
        (double sin, double cos) = Math.SinCos(gate.Angle / 2);
        double tangent = backward ? -sin / cos : sin / cos;
        var rotation = new ScaledRotation(tangent, gate.Slope.Parameter, overlapScale * gate.Slope.Rate);
        if (backward)
        {
            overlapScale *= cos * cos;
        }

        return rotation;
    }
}
