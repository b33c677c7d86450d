using Operation = QuantumRail.Quantum.Template.Operation;

namespace QuantumRail.Quantum;

/// <summary>
/// The angles of a template as OpenQASM 3 expressions in its parameters. Whatever depends on no parameter is worked out, so a
/// gate of QAOA reads <c>1.4 * gamma_0</c>.
/// </summary>
internal sealed class AngleFormulas
{
    /// <summary>A value that is used twice in each of many steps has a formula that doubles each time.</summary>
    private const int LongestFormula = 100_000;

    private readonly Template template;
    private readonly Formula[] formulas;

    public AngleFormulas(Circuit circuit, Template template)
    {
        this.template = template;
        Names = circuit.Ansatz.IsQaoa
            ? [.. Numbered("gamma", circuit.Layers), .. Numbered("beta", circuit.Layers)]
            : [.. Numbered("theta", circuit.Parameters.Length)];
        double[] inputs = circuit.Inputs.InSequence();
        formulas = new Formula[template.Steps.Length];
        foreach ((int index, (Operation operation, int left, int right, double constant)) in template.Steps.Index())
        {
            formulas[index] = operation switch
            {
                Operation.Constant => new Formula(constant),
                Operation.Input => left < Names.Count ? new Formula(1, Names[left]) : new Formula(inputs[left]),
                _ => Combine(operation, formulas[left], formulas[right]),
            };
            Require.Range(formulas[index].Part?.Length ?? 0, 0, LongestFormula, "the length of an angle's formula");
        }
    }

    /// <summary>A name for each parameter. Numbers are padded with zeros, since some tools sort by name.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The gates. An angle that is free is 0, with a slope by its step, which routing and translation keep.</summary>
    public GateList Gates()
    {
        Gate Free(Gate gate, int step) =>
            formulas[step].Part is null ? gate with { Angle = formulas[step].Factor } : gate with { Slope = new Slope(step, 1) };
        GateList shape = template.Shape;
        Gate[] gates = [.. shape.Gates.Zip(template.AngleSteps, (gate, step) => step < 0 ? gate : Free(gate, step))];
        return shape with { Gates = gates };
    }

    /// <summary>The angle of one of those gates, or null if it is a plain number.</summary>
    public string? Of(Gate gate)
    {
        if (gate.Slope.IsZero)
        {
            return null;
        }

        Formula free = formulas[gate.Slope.Parameter];
        return gate.Angle == 0 ? $"{free}" : $"{free} + {EntryPoint.Literal(gate.Angle)}";
    }

    private static IEnumerable<string> Numbered(string name, int count) =>
        Enumerable.Range(0, count).Select(index => $"{name}_{$"{index}".PadLeft($"{count - 1}".Length, '0')}");

    private static Formula Combine(Operation operation, Formula left, Formula right) =>
        (operation, left.Part, right.Part) switch
        {
            (_, null, null) => new Formula(Template.Apply(operation, left.Factor, right.Factor)),
            (Operation.Multiply, null, _) or (Operation.Multiply, _, null) =>
                new(left.Factor * right.Factor, left.Part ?? right.Part),
            (Operation.Divide, _, null) => new(left.Factor / right.Factor, left.Part),
            (Operation.Subtract, null, _) when left.Factor == 0 => right with { Factor = -right.Factor },
            (Operation.Add, _, _) => new(1, $"({left} + ({right}))"),
            (Operation.Subtract, _, _) => new(1, $"({left} - ({right}))"),
            (Operation.Multiply, _, _) => new(left.Factor * right.Factor, $"({left.Part} * {right.Part})"),
            (Operation.Divide, _, _) => new(1, $"({left} / ({right}))"),
            _ => new(1, $"{operation.ToString().ToLowerInvariant()}({left})"),
        };

    /// <summary>A number, times a name or a bracket if there is one.</summary>
    private readonly record struct Formula(double Factor, string? Part = null)
    {
        public override string ToString() =>
            (Factor, Part) switch
            {
                (_, null) => EntryPoint.Literal(Factor),
                (1, _) => Part,
                _ => $"{EntryPoint.Literal(Factor)} * {Part}",
            };
    }
}
