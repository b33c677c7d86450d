using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>The report of depth: what a circuit takes on its device, and the drawings of both.</summary>
public static class CircuitReport
{
    private const string MetricsFile = "metrics.json";
    private const string Device = "device";
    private const int DigitsOfFaults = 3;

    /// <summary>Writes the files of <c>circuit --out</c>, and returns their paths.</summary>
    /// <exception cref="InputException">The Q# has an error, or the folder cannot be used.</exception>
    public static IReadOnlyList<string> WriteTo(this Circuit circuit, string folder, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        var output = new OutputFolder(folder, HtmlPage.FileName, MetricsFile) { Command = "circuit" };
        string metricsPath = output.Write(MetricsFile, circuit.ToText(CircuitForm.Metrics, cancellation));
        var page = new IllustratedPage(output, "Circuit");
        page.Html.Text([$"{QaoaSummary.Shape(circuit)}.", .. circuit.Ansatz.Notes]);
        AddTo(page, circuit);
        return page.Write([metricsPath]);
    }

    internal static void AddTo(IllustratedPage page, Circuit circuit)
    {
        if (page.Section("Depth", QaoaFigures.Try(() => CircuitMetrics.Of(circuit))) is { } metrics)
        {
            page.Html.Text(Explanation(metrics)).Table(Sizes(metrics, circuit.OnChip(default)));
        }

        if (page.Section("The device", QaoaFigures.Try(() => DeviceDrawing.Of(circuit, default))) is { } device)
        {
            page.Html.Drawing(device);
            page.Svg(Device, device);
        }

        page.Html.Heading("The circuit").Circuit(circuit);
    }

    private static IEnumerable<string> Explanation(CircuitMetrics metrics)
    {
        yield return metrics.Device is null ? "There is no device: any two qubits may be joined." : $"Device: {metrics.Device}.";
        if (metrics.ExpectedFaults is { } faults)
        {
            yield return "Expected faults are Σ −ln(1 − e) over the errors of the two-qubit gates and the readouts. "
                + $"The chance that none of them fails is {Math.Exp(-faults).Significant(DigitsOfFaults)}.";
        }
    }

    private static Table Sizes(CircuitMetrics metrics, ChipCircuit chip)
    {
        List<Cell[]> rows =
        [
            ["qubits in use", metrics.Qubits],
            ["depth", metrics.Depth],
            ["two-qubit depth", metrics.TwoQubitDepth],
            [$"two-qubit gates ({chip.TwoQubitNames})", metrics.TwoQubitGates],
            ["swaps", metrics.Swaps],
        ];
        if (metrics.ExpectedFaults is { } faults)
        {
            rows.Add(["expected faults", Math.Round(faults, DigitsOfFaults)]);
        }

        return new Table(["figure", "value"], rows);
    }
}
