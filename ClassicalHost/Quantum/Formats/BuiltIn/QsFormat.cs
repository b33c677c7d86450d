namespace QuantumRail.Quantum;

/// <summary>
/// QOBLIB's format, as Zimpl writes it: a comment <c>ObjectiveOffset</c>, a header <c>n entries</c>, and then one triangle of a
/// symmetric matrix as <c>i j w</c> from 1. It is minimised.
/// </summary>
internal sealed class QsFormat : IReadableFormat
{
    private static readonly string[] OwnComments = [" ObjectiveOffset ", " Vars Non-zeros"];

    public QuboFormat Name => QuboFormat.Qs;

    public Recognition Recognize(QuboSource source)
    {
        bool hasHeader = source.FirstLines is [[_, _] or ["p", _, _], ..];
        bool isNamed = source.File.HasExtension(".qs") || OwnComments.Any(source.Text.Contains);
        return hasHeader && isNamed ? Evidence.Signature : Evidence.None;
    }

    public QuboReading Read(QuboSource source)
    {
        var reader = new TermListReader(source);
        string[]? header = reader.ReadLine();

        // Zimpl has an option to start the header with a p.
        (int variables, List<Term> terms) = reader.ReadSymmetricMatrix(header is ["p", .. string[] counts] ? counts : header);
        reader.ReadEnd();
        return reader.Reading(variables, terms);
    }
}
