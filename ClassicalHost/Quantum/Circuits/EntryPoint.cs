namespace QuantumRail.Quantum;

/// <summary>Writes the Q# entry point that hands a problem to <c>Qaoa.RunQaoa</c> or an ansatz. It holds no gates.</summary>
internal static class EntryPoint
{
    /// <summary>
    /// An operation without a body. The compiler cannot know its value, so it emits the arithmetic that follows.
    /// </summary>
    public const string OpenInput = "OpenInput";

    /// <summary>A message that tells the host's own dump, which follows it, from any that the kernels made.</summary>
    public const string EndOfKernels = "QuantumRail: the kernels have ended";

    /// <summary>
    /// The circuit with its parameters left open, numbered as in <see cref="CircuitInputs.InSequence"/>. The coefficients are
    /// open too, or else those of the inputs.
    /// </summary>
    public static string Open(CircuitShape shape, CircuitInputs inputs, bool opensCoefficients)
    {
        double[] values = inputs.InSequence();
        int open = opensCoefficients ? values.Length : inputs.Parameters.Length;
        return $"operation {OpenInput}(index : Int) : Double {{ body intrinsic; }}\n\n"
            + Write(shape, inputs, index => index < open ? $"{OpenInput}({index})" : Literal(values[index]), dump: false);
    }

    /// <summary>A program that returns how many parameters an ansatz file takes.</summary>
    public static string ParameterCount(CircuitShape shape, int layers) =>
        $$"""
        @EntryPoint()
        operation Main() : Int { {{shape.Ansatz}}.ParameterCount({{shape.Variables}}, {{shape.Pairs.Count}}, {{layers}}) }

        """;

    /// <summary>The circuit on given inputs. With <paramref name="dump"/>, it shows the state before it measures.</summary>
    public static string Bound(CircuitShape shape, CircuitInputs inputs, bool dump = false)
    {
        double[] values = inputs.InSequence();
        return Write(shape, inputs, index => Literal(values[index]), dump);
    }

    /// <summary>A real number in full precision, as Q# and OpenQASM both spell it.</summary>
    public static string Literal(double value)
    {
        string[] parts = value.Text().Split('E');
        string mantissa = parts[0].Contains('.') ? parts[0] : parts[0] + ".0";
        return parts.Length > 1 ? $"{mantissa}e{parts[1]}" : mantissa;
    }

    private static string List<T>(IEnumerable<T> items) => $"[{string.Join(", ", items)}]";

    private static string Write(CircuitShape shape, CircuitInputs inputs, Func<int, string> input, bool dump)
    {
        string Inputs(int first, int count) => List(Enumerable.Range(first, count).Select(input));

        int layers = inputs.Layers;
        int firstField = inputs.Parameters.Length;
        int firstCoupling = firstField + shape.Variables;
        int firstWarm = firstCoupling + shape.Pairs.Count;
        string groups = List(shape.Groups.Select(List));
        string onLine = shape.OnLine ? "true" : "false";
        string dumpCall = dump ? $"Std.Intrinsic.Message(\"{EndOfKernels}\"); Std.Diagnostics.DumpMachine(); " : "";
        string[] call = shape.Ansatz is { } ansatz
            ?
            [
                $"let parameters = {Inputs(0, firstField)};",
                $"{ansatz}.Ansatz(fields, pairs, couplings, {groups}, {layers}, parameters, qubits);",
            ]
            :
            [
                $"let gammas = {Inputs(0, layers)};",
                $"let betas = {Inputs(layers, layers)};",
                $"let warm = {Inputs(firstWarm, shape.WarmVariables)};",
                $"let mixer = new Mixers.Mixer {{ Kind = \"{Names<Mixer>.Of(shape.Mixer)}\", Groups = {groups} }};",
                $"Qaoa.RunQaoa(fields, pairs, couplings, mixer, warm, {onLine}, gammas, betas, qubits);",
            ];
        return $$"""
            @EntryPoint()
            operation Main() : Result[] {
                let fields = {{Inputs(firstField, shape.Variables)}};
                let pairs = {{List(shape.Pairs.Select(pair => $"({pair.A}, {pair.B})"))}};
                let couplings = {{Inputs(firstCoupling, shape.Pairs.Count)}};
                use qubits = Qubit[{{shape.Variables}}];
                {{string.Join("\n    ", call)}}
                {{dumpCall}}MResetEachZ(qubits)
            }

            """;
    }
}
