namespace QuantumRail.Quantum;

/// <summary>
/// A file format of QUBOs. To add one, implement <see cref="IReadableFormat"/>, <see cref="IWritableFormat"/> or both, name it in
/// <see cref="QuboFormat"/>, and list it in <see cref="QuboFormats"/>. Detection, help and errors then know of it.
/// </summary>
internal interface IQuboFormat
{
    QuboFormat Name { get; }

    /// <summary>How strongly a file's name and first lines speak for this format. Other formats need not be ruled out.</summary>
    Recognition Recognize(QuboSource source);
}

internal interface IReadableFormat : IQuboFormat
{
    /// <summary>Whether a file may bundle several problems, of which <see cref="QuboReadOptions.Instance"/> picks one.</summary>
    bool HasInstances => false;

    QuboReading Read(QuboSource source);
}

internal interface IWritableFormat : IQuboFormat
{
    /// <summary>Whether other tools will see the offset. If not, <see cref="Write"/> must put it into a comment.</summary>
    bool HasOffset { get; }

    /// <summary>Whether the one-hot groups and the other constraints are written.</summary>
    bool HasConstraints => false;

    /// <summary>Whether the variables' names and meanings are written.</summary>
    bool HasNames => false;

    string Write(Qubo qubo);

    /// <summary>What another tool must be able to do with the text, or null if any that knows the format will do.</summary>
    string? Requirement(Qubo qubo) => null;
}
