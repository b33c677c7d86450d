using QuantumRail.Optimization;
using QuantumRail.Quantum;
using QuantumRail.Reports;

namespace QuantumRail.Cli;

internal sealed class CircuitCommand : ToolCommand
{
    private const CircuitForm UsualForm = CircuitForm.Metrics;

    public CircuitCommand()
        : base(
            "circuit",
            "Measure, draw or export a QAOA circuit, without simulating it.",
            "circuit examples/two-trains.qubo.json --layers 2 --layout line",
            "circuit examples/two-trains.qubo.json --layout heavy-hex --optimize depth --basis cz",
            "circuit --formulation paths --layers 10",
            "circuit examples/four-bits.qubo.json --layout examples/small-chip.csv --out depth-report",
            "circuit examples/two-trains.qubo.json --gamma 0.1 --beta -0.4 --emit qasm3",
            "circuit examples/four-bits.qubo.json --ansatz counterdiabatic --emit qasm3 --free-parameters"
        )
    {
        ProblemFlags.AddTo(this);
        AddFlag("--emit", "NAME", $"{Choices.List<CircuitForm>()}. What to print. [default: {Choices.Name(UsualForm)}]");
        AddSwitch("--free-parameters", "With --emit qasm3: declare an input for each parameter, in place of its value.");
        AddFlag("--out", "DIR", "Also write an HTML report of the depth and the device here. [default: write nothing]");
        CircuitFlags.AddTo(this, "This many layers, on an untuned ramp of angles.");
        AddFlag("--seed", "N", $"Fixes the router's search. [default: {new CircuitOptions().Seed}]");
    }

    public override void Run(Call call)
    {
        CircuitForm form = call["--emit"]?.Choice<CircuitForm>() ?? UsualForm;
        call.Forbid(form == CircuitForm.Qasm3 ? [] : ["--free-parameters"], "this needs --emit qasm3");
        (Formulated formulated, Action<OptionUse> reads) = ProblemFlags.Formulate(call, ProblemFlags.Load(call));
        CircuitOptions options = CircuitFlags.Options(call, formulated.UsualQaoa.Circuit);
        call.CheckFlags(reads, options.DeclareReads);
        var ansatz = new Ansatz(formulated.Qubo, options);
        Circuit circuit = ansatz.BindAngles(CircuitFlags.Angles(call), call["--layers"]?.Integer(), call.Cancellation);
        call.Note(ansatz.Notes);
        if (call["--out"]?.Path() is { } folder)
        {
            IReadOnlyList<string> files = circuit.WriteTo(folder, call.Cancellation);
            call.NoteEarlierFiles(folder, files);

            // Standard output is the circuit's.
            call.Note($"The report is {files[0]}.");
        }

        if (call.IsOn("--free-parameters"))
        {
            string text = call.WantsJson ? circuit.ToFreeJson(call.Cancellation) : circuit.ToFreeOpenQasm3(call.Cancellation);
            call.Terminal.Write(text);
            return;
        }

        call.Terminal.Write(call.WantsJson ? circuit.ToJson(form, call.Cancellation) : circuit.ToText(form, call.Cancellation));
    }
}
