using System.Text.Json.Nodes;
using QuantumRail.Quantum;
using QuantumRail.Reports;

namespace QuantumRail.Cli;

internal sealed class CircuitCommand : ToolCommand
{
    public CircuitCommand()
        : base(
            "circuit",
            "Measure, draw or export a QAOA circuit, without simulating it.",
            "circuit examples/two-trains.qubo.json --layers 2 --layout line",
            "circuit examples/two-trains.qubo.json --gamma 0.1 --beta -0.4 --emit qasm3"
        )
    {
        QuboFlags.AddInput(this);
        AddFlag("--emit", "NAME", $"{string.Join(", ", Names<Form>.All)}. What to print. [default: metrics]");
        CircuitFlags.AddTo(this, "This many layers, on an untuned ramp of angles.");
    }

    private enum Form
    {
        Metrics,
        Estimate,
        Qasm2,
        Qasm3,
        Qir,
        Qsharp,
        Svg,
    }

    public override void Run(Call call)
    {
        Form form = call["--emit"]?.Choice<Form>() ?? Form.Metrics;
        var ansatz = new Ansatz(QuboFlags.Minimized(call), CircuitFlags.Options(call));
        Circuit circuit = CircuitFlags.Angles(call) is var (gamma, beta)
            ? ansatz.Bind(gamma, beta)
            : ansatz.Bind(AngleTuner.Untuned(ansatz.Qubo, CircuitFlags.Layers(call)));
        if (form is Form.Metrics or Form.Estimate)
        {
            call.Terminal.Json(
                form == Form.Metrics
                    ? ResultJson.Of(CircuitMetrics.Of(circuit, call.Cancellation))
                    : ResultJson.OfEstimate(circuit.EstimateResources(call.Cancellation))
            );
            return;
        }

        string text = form switch
        {
            Form.Qasm2 => circuit.ToOpenQasm2(call.Cancellation),
            Form.Qasm3 => circuit.ToOpenQasm3(call.Cancellation),
            Form.Qir => circuit.ToQir(call.Cancellation),
            Form.Qsharp => circuit.ToQSharp(call.Cancellation),
            _ => circuit.ToSvg(call.Cancellation),
        };
        call.Terminal.Write(
            call.WantsJson
                ? JsonFile.Write(
                    new JsonObject
                    {
                        ["format"] = JsonFile.Format,
                        ["gamma"] = JsonFile.List(circuit.Gamma),
                        ["beta"] = JsonFile.List(circuit.Beta),
                        ["emit"] = Names<Form>.Of(form),
                        ["text"] = text,
                    }
                )
                : text
        );
    }
}
