namespace QuantumRail.Quantum;

/// <summary>
/// Marks an <see cref="InputException"/> for which Microsoft's compiler is to blame, and not the Q#: it crashed, gave up, or
/// emitted the wrong gates. Microsoft's simulator can still run such Q#.
/// </summary>
internal sealed class CompilerFault : Exception
{
    public static InputException Error(string message) => new(message, new CompilerFault());

    public static bool IsBehind(InputException error) => error.InnerException is CompilerFault;
}
