using System.Numerics;
using System.Text.Json;

namespace QuantumRail.Quantum;

/// <summary>
/// What Microsoft's simulator makes of a user's kernels as they were written, to hold a gate list against. A circuit that is too
/// large to simulate quickly is stood in for by a small one of its kind.
/// </summary>
internal sealed class ReferenceCheck
{
    /// <summary>Up to this size, simulating a circuit takes about as long as compiling it.</summary>
    private const int MostVariables = 12;
    private const int MostLayers = 12;

    /// <summary>A stand-in is smaller still, since a gate with many controls takes about one helper qubit for each.</summary>
    private const int StandInVariables = 9;

    /// <summary>The largest total variation distance that counts as rounding.</summary>
    private const double Tolerance = 1e-7;

    private readonly string folder;
    private readonly Complex[] amplitudes;

    private ReferenceCheck(string folder, CircuitShape shape, CircuitInputs inputs, Complex[] amplitudes)
    {
        this.folder = folder;
        this.amplitudes = amplitudes;
        Shape = shape;
        Inputs = inputs;
    }

    /// <summary>The circuit that was simulated.</summary>
    public CircuitShape Shape { get; }

    public CircuitInputs Inputs { get; }

    /// <summary>Whether that is the very circuit, and no stand-in.</summary>
    public bool IsWhole { get; private init; }

    /// <summary>Runs the kernels on Microsoft's simulator.</summary>
    /// <exception cref="InputException">The Q# has an error.</exception>
    public static ReferenceCheck Run(
        Kernels kernels,
        CircuitShape shape,
        CircuitInputs inputs,
        CancellationToken cancellation,
        TemplateCache? cache = null
    )
    {
        ReferenceCheck Simulate(CircuitShape cut, int layers)
        {
            CircuitInputs cutInputs = inputs.CutTo(cut, layers, ParameterCounter.Count(kernels, cut, layers, cancellation));
            SourceProgram program = kernels.With(EntryPoint.Bound(cut, cutInputs, dump: true));
            string Events() => QSharpCompiler.Run(program, cancellation);
            using var events = JsonDocument.Parse(cache is null ? Events() : cache.GetOrCompile(program, Events));
            return new ReferenceCheck(kernels.Folder, cut, cutInputs, SimulatorEvents.LastDump(events))
            {
                IsWhole = cut.Variables == shape.Variables && layers == inputs.Layers,
            };
        }

        CircuitShape small = shape.Variables <= MostVariables ? shape : shape.CutTo(StandInVariables);
        int fewLayers = Math.Min(inputs.Layers, MostLayers);
        bool isStandIn = small.Variables < shape.Variables || fewLayers < inputs.Layers;
        try
        {
            return Simulate(small, fewLayers);
        }
        catch (InputException) when (isStandIn && shape.Variables <= QdkBackend.MostQubits)
        {
            // The kernels may be written for one size only.
            return Simulate(shape, inputs.Layers);
        }
        catch (InputException error) when (isStandIn)
        {
            string origin = $"That is from a circuit of {Spelling.Count(small.Variables, "qubit")}, on which your Q# is checked.";
            throw new InputException($"{error.Message}\n{origin}", error);
        }
    }

    /// <summary>Whether another run of the same size gave the same probabilities.</summary>
    public bool AgreesWith(ReferenceCheck other) =>
        amplitudes.Zip(other.amplitudes, (a, b) => Math.Abs(a.Magnitude - b.Magnitude)).Sum() < Tolerance;

    /// <summary>
    /// Refuses gates for <see cref="Shape"/> and <see cref="Inputs"/> that give other probabilities than the Q#.
    /// </summary>
    /// <exception cref="InputException">With a <see cref="CompilerFault"/> behind it.</exception>
    public void Require(GateList gates, CancellationToken cancellation)
    {
        var noEnergy = new Qubo(Shape.Variables, []);
        using Distribution ofGates = new StateVectorBackend().Run(noEnergy, gates, cancellation);
        int[] measured = [.. Enumerable.Range(0, Shape.Variables)];
        using Distribution ofSource = ListedDistribution.OfAmplitudes(noEnergy, amplitudes, measured);
        double distance = TotalVariation(ofGates.Blocks.Single(), ofSource.Blocks.Single());
        if (distance > Tolerance || double.IsNaN(distance))
        {
            throw CompilerFault.Error(
                $"{folder}: the gates that Microsoft's compiler emits for this Q# do not do what its simulator does with it "
                    + $"(their probabilities are {distance.Significant(2)} apart)"
            );
        }
    }

    private static double TotalVariation(Block one, Block other)
    {
        var first = new double[one.ChunkSize];
        var second = new double[other.ChunkSize];
        double sum = 0;
        for (long chunk = 0; chunk < one.Chunks; chunk++)
        {
            one.Probabilities(chunk, first);
            other.Probabilities(chunk, second);
            sum += first.Zip(second, (p, q) => Math.Abs(p - q)).Sum();
        }

        return sum / 2;
    }
}
