using QuantumRail.Quantum;
using QuantumRail.Simulation;

namespace QuantumRail.Optimization;

/// <summary>One direction, or both on shared track, whose answers are judged by the energy of a formulation's QUBO.</summary>
internal sealed class FormulatedPart : IPart
{
    private readonly Scenario trains;
    private readonly string name;
    private readonly ISchemeQubo encoding;
    private readonly Func<int[], int[]> repair;
    private readonly QuboProblem problem;

    public FormulatedPart(Scenario scenario, Direction direction, IFormulation formulation, CancellationToken cancellation)
    {
        trains = Formulations.TrainsOf(scenario, direction);
        name = Spelling.Quote(formulation.Name);
        encoding = formulation.Formulate(scenario, direction, cancellation);
        repair = encoding is IRepairsGenes repairing ? repairing.Repair : genes => genes;
        problem = new QuboProblem(encoding.Qubo, repair);
    }

    public ISearchProblem CreateProblem() => problem;

    public int[] Encode(Scheme scheme)
    {
        if (encoding.Encode(scheme.For(trains)) is not { } text)
        {
            throw new InputException($"the formulation {name} has no string for the given scheme, so it cannot refine it");
        }

        bool[] bits = BitString.Parse(text, encoding.Qubo.Variables, $"the formulation {name}");
        int[] genes = problem.Genes(bits);
        if (!problem.Bits(genes).SequenceEqual(bits))
        {
            throw new InputException($"the formulation {name} gave a string that is not one-hot in its groups");
        }

        return genes;
    }

    public Scheme Decode(int[] genes)
    {
        Scheme scheme = encoding.Decode(BitString.Of(problem.Bits(repair(genes))));
        try
        {
            scheme.Check(trains);
        }
        catch (InputException error)
        {
            throw new InputException($"the formulation {name} gave a scheme that does not fit: {error.Message}", error);
        }

        return scheme;
    }
}
