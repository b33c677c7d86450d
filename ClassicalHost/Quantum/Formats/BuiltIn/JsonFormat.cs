namespace QuantumRail.Quantum;

/// <summary>The project's own format, whose keys are in <see cref="QuboJson"/>.</summary>
internal sealed class JsonFormat : IReadableFormat, IWritableFormat
{
    public QuboFormat Name => QuboFormat.Json;

    public bool HasOffset => true;

    public Recognition Recognize(QuboSource source)
    {
        // A slash opens a comment.
        bool startsLikeJson = source.Text.AsSpan().TrimStart() is ['{' or '[' or '/', ..];
        return startsLikeJson || source.HasExtension(".json") ? Evidence.Signature : Evidence.None;
    }

    public Qubo Read(QuboSource source) => Qubo.Parse(source.UnicodeText(), source.Path);

    public string Write(Qubo qubo) => qubo.ToJson();
}
