namespace QuantumRail.Cli;

/// <summary>A flag that sets one property of a library's options record. The property checks the range.</summary>
/// <param name="Name">The flag, with its dashes.</param>
/// <param name="Placeholder">What the help shows in place of the value.</param>
/// <param name="Help">The description in the help.</param>
/// <param name="Apply">Returns the options with the flag's value set.</param>
internal sealed record Flag<TOptions>(string Name, string Placeholder, string Help, Func<TOptions, Word, TOptions> Apply);
