using System.Text.Json;

namespace QuantumRail.Quantum;

/// <summary>
/// JSON. The project's own (<see cref="QuboJson"/>) is read and written. A matrix and dimod's model are told by their shapes.
/// </summary>
internal sealed class JsonFormat : IReadableFormat, IWritableFormat
{
    public QuboFormat Name => QuboFormat.Json;

    public bool HasOffset => true;

    public bool HasConstraints => true;

    public bool HasNames => true;

    public Recognition Recognize(QuboSource source)
    {
        // A slash opens a comment.
        bool startsLikeJson = source.Text.AsSpan().TrimStart() is ['{' or '[' or '/', ..];
        return startsLikeJson || source.File.HasExtension(".json") ? Evidence.Signature : Evidence.None;
    }

    public QuboReading Read(QuboSource source)
    {
        using JsonDocument document = JsonFile.Parse(source.UnicodeText(), source.Path);
        var root = new JsonPlace(document.RootElement, source.Path, path: "");
        if (root.Kind == JsonValueKind.Array)
        {
            return new QuboReading(MatrixJson.Read(root));
        }

        root.RequireObject();
        if (DimodJson.IsModel(root))
        {
            return DimodJson.Read(root);
        }

        JsonFile.RequireKnownFormat(root);
        return new QuboReading(QuboJson.Read(root)) { Vartype = Vartype.Binary };
    }

    public string Write(Qubo qubo) => qubo.ToJson();
}
