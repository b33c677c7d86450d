namespace QuantumRail.Quantum;

/// <summary>
/// Cuts light cones out of a circuit. It walks back from the last stage, and keeps the gates that touch a digit which is already
/// in the cone. The diagonal gates of a stage commute, so a digit that one of them brings in does not bring in more before the
/// stage is over.
/// </summary>
internal sealed class ConeCutter(DigitGraph graph, DigitCircuit circuit)
{
    private const int Outside = -1;

    private readonly GateIndex index = new(graph, circuit);

    // The cone that is being cut: its digits in order, the same on its own qubits, and each variable's qubit in it.
    private readonly List<int> members = [];
    private readonly List<int[]> digits = [];
    private readonly int[] qubitOf = [.. Enumerable.Repeat(Outside, graph.DigitOf.Length)];
    private int qubits;

    public Cone Cut(Observable observable)
    {
        Clear();
        foreach (int digit in observable.Digits.OrderBy(digit => index.Colors[digit]))
        {
            Admit(digit);
        }

        var backwards = new List<(int Stage, int Active, List<Gate> Diagonal)>();
        for (int stage = circuit.Stages.Count - 1; stage >= 0; stage--)
        {
            int active = members.Count;
            List<Gate> diagonal = Widen(stage, active);
            backwards.Add((stage, active, diagonal));
        }

        List<DigitCircuit.Stage> stages = backwards.ConvertAll(cut => StageOf(cut.Stage, cut.Active, cut.Diagonal));
        stages.Reverse();
        var cone = new DigitCircuit([.. digits], [.. members.Select(digit => circuit.Start[digit])], stages);
        return new Cone(cone, [.. observable.Terms.Select(Renumber).OrderBy(term => (term.I, term.J))]);
    }

    private static int ByQubits(Gate one, Gate other) => (one.A, one.B, one.Angle).CompareTo((other.A, other.B, other.Angle));

    /// <summary>Returns a stage's diagonal gates on the first so many members, and admits the digits that they reach.</summary>
    private List<Gate> Widen(int stage, int active)
    {
        var diagonal = new List<Gate>();
        for (int member = 0; member < active; member++)
        {
            int digit = members[member];
            foreach (Gate gate in index.Touching(stage, digit))
            {
                bool joinsDigits = gate.Arity == 2 && graph.DigitOf[gate.B] != digit;
                if (joinsDigits && qubitOf[gate.B] == Outside)
                {
                    Admit(graph.DigitOf[gate.B]);
                }

                // A gate between two members is taken from the earlier one.
                if (!joinsDigits || qubitOf[gate.A] < qubitOf[gate.B])
                {
                    diagonal.Add(gate.On(qubitOf));
                }
            }
        }

        diagonal.Sort(ByQubits);
        return diagonal;
    }

    private DigitCircuit.Stage StageOf(int stage, int active, List<Gate> diagonal)
    {
        var gates = new DigitGate?[members.Count];
        for (int member = 0; member < active; member++)
        {
            gates[member] = circuit.Stages[stage].Gates[members[member]];
        }

        return new DigitCircuit.Stage(diagonal, gates);
    }

    private void Admit(int digit)
    {
        int[] values = [.. graph.Digits[digit]];
        for (int value = 0; value < values.Length; value++)
        {
            if (values[value] != Basis.NoVariable)
            {
                qubitOf[values[value]] = qubits;
                values[value] = qubits;
                qubits++;
            }
        }

        members.Add(digit);
        digits.Add(values);
    }

    /// <summary>A term of the observable that was cut last, on the qubits of its cone.</summary>
    public Term Renumber(Term term) =>
        new(Math.Min(qubitOf[term.I], qubitOf[term.J]), Math.Max(qubitOf[term.I], qubitOf[term.J]), term.Weight);

    private void Clear()
    {
        foreach (int variable in members.SelectMany(graph.VariablesOf))
        {
            qubitOf[variable] = Outside;
        }

        members.Clear();
        digits.Clear();
        qubits = 0;
    }
}
