namespace QuantumRail.Quantum;

/// <summary>
/// Writes the Q# entry point that hands a problem to <c>Qaoa.RunQaoa</c>. It holds data and no gates. The real inputs are
/// numbered in one sequence: gammas, betas, fields, couplings, warm-start probabilities.
/// </summary>
internal static class EntryPoint
{
    /// <summary>An operation without a body. The compiler cannot know its value, so it emits the arithmetic that follows.</summary>
    public const string OpenInput = "OpenInput";

    /// <summary>The circuit with every real input left open, ending in a measurement.</summary>
    public static string Open(CircuitShape shape, int layers) =>
        $"operation {OpenInput}(index : Int) : Double {{ body intrinsic; }}\n\n"
        + Write(shape, layers, index => $"{OpenInput}({index})", dump: false);

    /// <summary>The circuit on given inputs. With <paramref name="dump"/>, it shows the state before it measures.</summary>
    public static string Bound(CircuitShape shape, int layers, double[] inputs, bool dump = false) =>
        Write(shape, layers, index => Literal(inputs[index]), dump);

    /// <summary>A real number in full precision, as Q# and OpenQASM both spell it.</summary>
    public static string Literal(double value)
    {
        string[] parts = value.Text().Split('E');
        return parts[0] + (parts[0].Contains('.') ? "" : ".0") + (parts.Length > 1 ? "e" + parts[1] : "");
    }

    private static string Write(CircuitShape shape, int layers, Func<int, string> input, bool dump)
    {
        int next = 0;
        static string List<T>(IEnumerable<T> items) => $"[{string.Join(", ", items)}]";
        string Inputs(int count) => List(Enumerable.Range((next += count) - count, count).Select(input));
        return $$"""
            @EntryPoint()
            operation Main() : Result[] {
                let gammas = {{Inputs(layers)}};
                let betas = {{Inputs(layers)}};
                let fields = {{Inputs(shape.Variables)}};
                let pairs = {{List(shape.Pairs.Select(pair => $"({pair.A}, {pair.B})"))}};
                let couplings = {{Inputs(shape.Pairs.Count)}};
                let warm = {{Inputs(shape.Mixer == Mixer.Warm ? shape.Variables : 0)}};
                let mixer = new Mixers.Mixer { Kind = "{{Names<Mixer>.Of(shape.Mixer)}}", Groups = {{List(
                shape.Groups.Select(group => List(group))
            )}} };
                use qubits = Qubit[{{shape.Variables}}];
                Qaoa.RunQaoa(fields, pairs, couplings, mixer, warm, {{(shape.OnLine ? "true" : "false")}}, gammas, betas, qubits);
                {{(dump ? "Std.Diagnostics.DumpMachine(); " : "")}}MResetEachZ(qubits)
            }

            """;
    }
}

/// <summary>All that decides which gates a layer has, as opposed to their angles.</summary>
internal sealed record CircuitShape(
    int Variables,
    IReadOnlyList<(int A, int B)> Pairs,
    Mixer Mixer,
    IReadOnlyList<IReadOnlyList<int>> Groups,
    bool OnLine
);
