using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>The forms in which a circuit can be given without simulating it.</summary>
public enum CircuitForm
{
    /// <summary>Its gate counts and depths, as JSON.</summary>
    Metrics,

    /// <summary>What Microsoft's resource estimator says that it needs on a fault-tolerant machine, as JSON.</summary>
    Estimate,

    /// <summary>OpenQASM 2.</summary>
    Qasm2,

    /// <summary>OpenQASM 3.</summary>
    Qasm3,

    /// <summary>QIR.</summary>
    Qir,

    /// <summary>A Q# program.</summary>
    Qsharp,

    /// <summary>A drawing.</summary>
    Svg,

    /// <summary>OpenQASM 3 on one register and without gate definitions.</summary>
    Qasm3Flat,
}

/// <summary>Circuits and QUBOs in a form that is chosen at run time.</summary>
public static class ExportReport
{
    /// <summary>What <c>circuit</c> prints: the text of a file in the given form.</summary>
    /// <exception cref="InputException">The Q# has an error, or the circuit cannot be put in this form.</exception>
    public static string ToText(this Circuit circuit, CircuitForm form, CancellationToken cancellation = default)
    {
        ArgumentNullException.ThrowIfNull(circuit);
        Require.Defined(form, nameof(form));
        return form switch
        {
            CircuitForm.Metrics => JsonFile.Write(ResultJson.OfMetrics(CircuitMetrics.Of(circuit, cancellation))),
            CircuitForm.Estimate => JsonFile.Write(ResultJson.OfEstimate(circuit.EstimateResources(cancellation))),
            CircuitForm.Qasm2 => circuit.ToOpenQasm2(cancellation),
            CircuitForm.Qasm3 => circuit.ToOpenQasm3(cancellation),
            CircuitForm.Qasm3Flat => circuit.ToFlatOpenQasm3(cancellation),
            CircuitForm.Qir => circuit.ToQir(cancellation),
            CircuitForm.Qsharp => circuit.ToQSharp(cancellation),
            CircuitForm.Svg => circuit.ToSvg(cancellation),
        };
    }

    /// <summary>The document that <c>circuit --json</c> prints. A form that is not itself JSON is under the key "text".</summary>
    /// <exception cref="InputException">The Q# has an error, or the circuit cannot be put in this form.</exception>
    public static string ToJson(this Circuit circuit, CircuitForm form, CancellationToken cancellation = default)
    {
        string text = circuit.ToText(form, cancellation);
        bool isJson = form is CircuitForm.Metrics or CircuitForm.Estimate;
        return isJson ? text : JsonFile.Write(ResultJson.OfCircuitText(circuit, form, text));
    }

    /// <summary>The same for <see cref="CircuitExport.ToFreeOpenQasm3"/>.</summary>
    /// <exception cref="InputException">The Q# has an error, or its parameters cannot be left free.</exception>
    public static string ToFreeJson(this Circuit circuit, CancellationToken cancellation = default) =>
        JsonFile.Write(ResultJson.OfCircuitText(circuit, CircuitForm.Qasm3, circuit.ToFreeOpenQasm3(cancellation)));

    /// <summary>The document that <c>qubo convert --json</c> prints. A format other than JSON is under the key "text".</summary>
    /// <exception cref="InputException">The format is one that is only read.</exception>
    public static string ToJson(this Qubo qubo, QuboFormat format)
    {
        string text = QuboFile.Write(qubo, format);
        return format == QuboFormat.Json ? text : JsonFile.Write(ResultJson.OfQuboText(format, text));
    }
}
