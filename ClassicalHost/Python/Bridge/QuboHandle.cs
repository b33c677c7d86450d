using System.Text.Json;
using QuantumRail.Optimization;
using QuantumRail.Quantum;

namespace QuantumRail.Python;

/// <summary>The library's side of Python's <c>Qubo</c>.</summary>
public sealed class QuboHandle
{
    private readonly Qubo qubo;

    internal QuboHandle(Formulated formulated)
    {
        Formulated = formulated;
        qubo = formulated.Qubo;
    }

    /// <summary>All but the terms, as JSON.</summary>
    public string Outline => JsonSerializer.Serialize(new { qubo.Variables, qubo.Offset, qubo.OneHot, qubo.Names });

    /// <summary>The terms.</summary>
    public NumberBlock Terms => NumberBlock.Of<Term>([.. qubo.Terms]);

    /// <summary>The constant of the same function of spins.</summary>
    public double SpinOffset => qubo.ToIsing().Offset;

    /// <summary>Its couplings, and its fields as terms with I = J.</summary>
    public NumberBlock SpinTerms
    {
        get
        {
            Ising ising = qubo.ToIsing();
            IEnumerable<Term> fields = ising.Fields.Select((strength, j) => new Term(j, j, strength));
            return NumberBlock.Of<Term>([.. fields.Where(term => term.Weight != 0), .. ising.Couplings]);
        }
    }

    internal Formulated Formulated { get; }

    /// <summary>Gives a block with the energy of each of some strings, which follow each other in one text.</summary>
    public Job Energies(string strings) =>
        Job.Start(_ => NumberBlock.Of<double>([.. strings.Chunk(qubo.Variables).Select(bits => qubo.Energy(new string(bits)))]));

    /// <summary>Gives the <see cref="ResultText"/> of a string's schedule.</summary>
    public Job Decode(string bits) => Job.Start(_ => ResultText.Of(Formulated.Decode(bits)));

    /// <summary>Gives the text of a file in the format that the keywords name.</summary>
    public Job Write(string keywordsJson) =>
        Job.Start(job =>
        {
            QuboFormat format = new Keywords(keywordsJson).Get<QuboFormat?>("format") ?? QuboFormat.Json;
            string text = QuboFile.Write(qubo, format);
            job.Note(QuboFile.WriteNote(qubo, format) is { } note ? [note] : []);
            return text;
        });

    /// <summary>Gives a <see cref="QaoaHandle"/>.</summary>
    public Job Qaoa(string keywordsJson) => Job.Start(_ => new QaoaHandle(Formulated, new Keywords(keywordsJson)));
}
