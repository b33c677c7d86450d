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
    /// <summary>Whether the format defines its function as one to maximise.</summary>
    bool IsMaximized => false;

    /// <summary>Whether a file may bundle several problems, of which <see cref="QuboSource.Instance"/> chooses one.</summary>
    bool HasInstances => false;

    /// <summary>The function as the file means it, and so not negated if it is maximised.</summary>
    Qubo Read(QuboSource source);
}

internal interface IWritableFormat : IQuboFormat
{
    /// <summary>Whether other tools will see the offset. If not, <see cref="Write"/> must put it into a comment.</summary>
    bool HasOffset { get; }

    string Write(Qubo qubo);
}
