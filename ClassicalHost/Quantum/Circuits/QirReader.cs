using System.Globalization;
using Operation = QuantumRail.Quantum.Template.Operation;

namespace QuantumRail.Quantum;

/// <summary>Reads the straight-line QIR that the compiler emits for a circuit which ends by measuring its variables.</summary>
internal sealed class QirReader
{
    private const string Quantum = "__quantum__qis__";
    private const string Pointer = "inttoptr (i64 ";

    private static readonly Dictionary<string, GateKind> Gates = Enum.GetValues<GateKind>().ToDictionary(QirName);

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
    private readonly Dictionary<Template.Step, int> indexOfStep = [];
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
        foreach (string line in body.Select(line => line.Trim()))
        {
            bool understood = reader.ReadLine(line);
            if (!understood)
            {
                return (null, line);
            }
        }

        if (reader.qubitOfResult.Count != reader.measured.Count)
        {
            return (null, "a measurement");
        }

        int qubits = reader.gates.SelectMany(gate => gate.Qubits).Concat(reader.measured).Max() + 1;
        var shape = new GateList(qubits, [.. reader.gates], [.. reader.measured]);
        return (new Template(shape, [.. reader.steps], [.. reader.angleSteps]), "");
    }

    /// <summary>QIR has no gates of its own for S† and T†, and calls them the adjoints of S and T.</summary>
    private static string QirName(GateKind kind)
    {
        string name = Names<GateKind>.Of(kind);
        return kind is GateKind.Sdg or GateKind.Tdg ? $"{Quantum}{name[0]}__adj" : $"{Quantum}{name}__body";
    }

    private static string Callee(string call) => call[(call.IndexOf('@') + 1)..call.IndexOf('(')];

    /// <summary>The value of the call's first argument, after its type.</summary>
    private static string FirstArgument(string call)
    {
        ReadOnlySpan<char> rest = call.AsSpan(call.IndexOf(' ', call.IndexOf('(')) + 1);
        return rest[..rest.IndexOfAny(',', ')')].ToString();
    }

    /// <summary>The numbers of the qubits and results in a call.</summary>
    private static int[] Pointers(string call)
    {
        static int Leading(string text) => int.Parse(text.AsSpan(0, text.IndexOf(' ')), CultureInfo.InvariantCulture);
        return Array.ConvertAll(call.Split(Pointer)[1..], Leading);
    }

    private bool ReadLine(string line) =>
        line switch
        {
            "block_0:" or "ret i64 0" => true,
            ['%', ..] => ReadArithmetic(line),
            _ => line.StartsWith("call void @", StringComparison.Ordinal) && ReadCall(line),
        };

    /// <summary>Reads <c>%name = fmul double left, right</c> or <c>%name = call double @Function(type argument)</c>.</summary>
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
            int right = isCall ? left : StepOf(words[5]);
            step = new Template.Step(operation, left, right);
        }
        else
        {
            return false;
        }

        // Equal steps become one, so that gates with equal angles also have equal slopes.
        if (!indexOfStep.TryGetValue(step, out int index))
        {
            index = steps.Count;
            indexOfStep.Add(step, index);
            steps.Add(step);
        }

        stepOfName[words[0]] = index;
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
                AddGate(kind, targets, line);
                return targets.Distinct().Count() == targets.Length;
            default:
                return false;
        }
    }

    private void AddGate(GateKind kind, int[] targets, string call)
    {
        int Target(int place) => place < targets.Length ? targets[place] : -1;
        var gate = new Gate(kind, Target(0), Target(1), Target(2));
        int angleStep = gate.IsRotation ? StepOf(FirstArgument(call)) : -1;
        gates.Add(gate);
        angleSteps.Add(angleStep);
    }

    /// <summary>
    /// The step for a register or a literal. A literal that is no number, such as <c>inf</c>, fails when it is bound.
    /// </summary>
    private int StepOf(string operand)
    {
        if (!stepOfName.TryGetValue(operand, out int step))
        {
            step = steps.Count;
            stepOfName[operand] = step;
            double value = double.TryParse(operand, CultureInfo.InvariantCulture, out double number) ? number : double.NaN;
            steps.Add(new Template.Step(Operation.Constant, 0, 0, value));
        }

        return step;
    }
}
