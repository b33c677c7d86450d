using System.Globalization;
using System.Text.Json;

namespace QuantumRail.Quantum;

/// <summary>Asks an ansatz file how many parameters it takes.</summary>
internal static class ParameterCounter
{
    public const int MostParameters = 100_000;

    /// <exception cref="InputException">The Q# has an error, or the count is out of range.</exception>
    public static int Count(Kernels kernels, CircuitShape shape, int layers, CancellationToken cancellation)
    {
        if (shape.Ansatz is null)
        {
            return 2 * layers;
        }

        SourceProgram program = kernels.With(EntryPoint.ParameterCount(shape, layers));
        string Run() => QSharpCompiler.Run(program, cancellation);
        using var events = JsonDocument.Parse(TemplateCache.Default.GetOrCompile(program, Run));
        long count = long.Parse(SimulatorEvents.Returned(events), CultureInfo.InvariantCulture);
        return (int)Require.Range(count, 0, MostParameters, $"{kernels.Folder}: the number of parameters");
    }
}
