namespace QuantumRail.Quantum;

/// <summary>What speaks for a file's being in some format, weakest first.</summary>
internal enum Evidence
{
    None,

    /// <summary>Nothing does, but the format is worth a try if no other fits.</summary>
    LastResort,

    /// <summary>The lines have the right number of words.</summary>
    WordCount,

    /// <summary>The file starts with counts, as the format's header does.</summary>
    Header,

    /// <summary>The lines have the format's own delimiters.</summary>
    Delimiters,

    /// <summary>The file's extension or a keyword in it names the format.</summary>
    Signature,
}

/// <summary>A format's claim to a file.</summary>
/// <param name="Evidence">How strong the claim is.</param>
/// <param name="Reading">What the file would be in this format, if that helps a user who must choose between two.</param>
internal readonly record struct Recognition(Evidence Evidence, string? Reading = null)
{
    public static implicit operator Recognition(Evidence evidence) => new(evidence);
}
