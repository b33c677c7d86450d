using System.Globalization;
using Operation = QuantumRail.Quantum.Template.Operation;

namespace QuantumRail.Quantum;

/// <summary>Reads the straight-line QIR that the compiler emits for a circuit which ends by measuring its variables.</summary>
internal sealed class QirReader
{
    private const string Quantum = "__quantum__qis__";
    private const string Pointer = "inttoptr (i64 ";

    private static readonly Dictionary<string, GateKind> Gates = Enum.GetValues<GateKind>()
        .ToDictionary(kind =>
            kind switch
            {
                GateKind.Sdg => Quantum + "s__adj",
                GateKind.Tdg => Quantum + "t__adj",
                _ => $"{Quantum}{kind.ToString().ToLowerInvariant()}__body",
            }
        );

    private static readonly Dictionary<string, Operation> Operations = new()
    {
        ["fadd"] = Operation.Add,
        ["fsub"] = Operation.Subtract,
        ["fmul"] = Operation.Multiply,
        ["fdiv"] = Operation.Divide,
        ["Sqrt"] = Operation.Sqrt,
        ["Sin"] = Operation.Sin,
        ["Cos"] = Operation.Cos,
        ["ArcSin"] = Operation.ArcSin,
        ["ArcCos"] = Operation.ArcCos,
    };

    private readonly List<Gate> gates = [];
    private readonly List<int> angleSteps = [];
    private readonly List<Template.Step> steps = [];
    private readonly Dictionary<string, int> stepOfName = [];
    private readonly Dictionary<int, int> qubitOfResult = [];
    private readonly List<int> measured = [];

    /// <summary>
    /// The template, or null with the first line that is more than a gate or plain arithmetic: a branch on an open value, say, or
    /// a measurement before the end.
    /// </summary>
    public static (Template? Template, string Obstacle) Read(string qir)
    {
        var reader = new QirReader();
        IEnumerable<string> body = qir.Split('\n')
            .SkipWhile(line => !line.StartsWith("define ", StringComparison.Ordinal))
            .Skip(1)
            .TakeWhile(line => line != "}");
        if (body.FirstOrDefault(line => !reader.ReadLine(line.Trim())) is { } obstacle)
        {
            return (null, obstacle.Trim());
        }

        if (reader.qubitOfResult.Count != reader.measured.Count)
        {
            return (null, "a measurement");
        }

        int qubits = reader.gates.Select(gate => Math.Max(gate.A, Math.Max(gate.B, gate.C))).Concat(reader.measured).Max() + 1;
        return (
            new Template(
                new GateList(qubits, [.. reader.gates], [.. reader.measured]),
                [.. reader.steps],
                [.. reader.angleSteps]
            ),
            ""
        );
    }

    private static string Callee(string call) => call[(call.IndexOf('@') + 1)..call.IndexOf('(')];

    /// <summary>The value of the call's first argument, after its type.</summary>
    private static string FirstArgument(string call)
    {
        ReadOnlySpan<char> rest = call.AsSpan(call.IndexOf(' ', call.IndexOf('(')) + 1);
        return rest[..rest.IndexOfAny(',', ')')].ToString();
    }

    /// <summary>The numbers of the qubits and results in a call.</summary>
    private static int[] Pointers(string call) =>
        [
            .. call.Split(Pointer)
                .Skip(1)
                .Select(rest => int.Parse(rest.AsSpan(0, rest.IndexOf(' ')), CultureInfo.InvariantCulture)),
        ];

    private bool ReadLine(string line) =>
        line switch
        {
            "block_0:" or "ret i64 0" => true,
            ['%', ..] => ReadArithmetic(line),
            _ => line.StartsWith("call void @", StringComparison.Ordinal) && ReadCall(line),
        };

    private bool ReadArithmetic(string line)
    {
        string[] words = line.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
        bool isCall = words[2] == "call";
        string name = isCall ? Callee(line) : words[2];
        Template.Step step;
        if (name == EntryPoint.OpenInput)
        {
            step = new Template.Step(Operation.Input, int.Parse(FirstArgument(line), CultureInfo.InvariantCulture), 0);
        }
        else if (Operations.TryGetValue(name, out Operation operation))
        {
            int left = StepOf(isCall ? FirstArgument(line) : words[4]);
            step = new Template.Step(operation, left, isCall ? left : StepOf(words[5]));
        }
        else
        {
            return false;
        }

        stepOfName[words[0]] = steps.Count;
        steps.Add(step);
        return true;
    }

    private bool ReadCall(string line)
    {
        int[] targets = Pointers(line);
        switch (Callee(line))
        {
            case "__quantum__rt__initialize" or "__quantum__rt__array_record_output":
                return true;
            case Quantum + "m__body" or Quantum + "mresetz__body":
                qubitOfResult[targets[1]] = targets[0];
                return true;
            case "__quantum__rt__result_record_output":
                measured.Add(qubitOfResult[targets[0]]);
                return true;
            case string name when Gates.TryGetValue(name, out GateKind kind) && qubitOfResult.Count == 0:
                gates.Add(new Gate(kind, targets[0], targets.Length > 1 ? targets[1] : -1, targets.Length > 2 ? targets[2] : -1));
                angleSteps.Add(gates[^1].IsRotation ? StepOf(FirstArgument(line)) : -1);
                return targets.Distinct().Count() == targets.Length;
            default:
                return false;
        }
    }

    /// <summary>The step for a register or a literal. A literal that is no number, such as <c>inf</c>, fails when it is bound.</summary>
    private int StepOf(string operand)
    {
        if (!stepOfName.TryGetValue(operand, out int step))
        {
            stepOfName[operand] = step = steps.Count;
            double value = double.TryParse(operand, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;
            steps.Add(new Template.Step(Operation.Constant, 0, 0, value));
        }

        return step;
    }
}
