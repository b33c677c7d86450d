namespace QuantumRail;

/// <summary>
/// A file, option or request that cannot be used. The message names the place and the cause, and is fit to show to the
/// person who supplied it.
/// </summary>
/// <remarks>
/// An option stands in the message between backticks, under the name of its property or parameter, and perhaps with a value:
/// <c>`Population`</c>, <c>`Backend = subspace`</c>. A program with names of its own for the options can put them in.
/// </remarks>
public sealed class InputException : Exception
{
    /// <summary>Creates the error from a message that names the place and the cause.</summary>
    public InputException(string message, Exception? innerException = null)
        : base(message, innerException) { }

    /// <summary>If a search failed in refinement, its best result up to then. Otherwise null.</summary>
    public IResult? BestSoFar { get; internal init; }
}
