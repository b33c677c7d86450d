namespace QuantumRail;

/// <summary>
/// A file, option or request that cannot be used. The message names the place and the cause, and is fit to show to the
/// person who supplied it.
/// </summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the error from a message that names the place and the cause.</summary>
    public InputException(string message, Exception? innerException = null)
        : base(message, innerException) { }
}
