using System.Globalization;

namespace QuantumRail.Cli;

/// <summary>A word from the command line, and the flag that it was typed for.</summary>
internal sealed record Typed(string Text, string Flag)
{
    public string Path() => Text.Length > 0 ? Text : throw new InputException($"{Flag}: the path is empty");

    /// <summary>The path of a file to read, where "-" is standard input on the systems that give it a path.</summary>
    public string Input() => Text == "-" && !OperatingSystem.IsWindows() ? "/dev/stdin" : Path();

    public double Number() => Spelling.Number(Text) ?? throw Error("a finite number such as 0.25");

    public int Integer() =>
        int.TryParse(Text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value)
            ? value
            : throw Error("a whole number below 2^31");

    public long Seed() =>
        long.TryParse(Text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value)
            ? value
            : throw Error("a whole number");

    public T Choice<T>()
        where T : struct, Enum => Names<T>.Parse(Text, Flag);

    /// <summary>The items of a list with commas between.</summary>
    public T[] List<T>(Func<Typed, T> read) => [.. Text.Split(',').Select(item => read(this with { Text = item }))];

    /// <summary>Runs a library's own check on the value, and puts this flag's name on what it finds.</summary>
    public T Checked<T>(Func<T> use)
    {
        try
        {
            return use();
        }
        catch (InputException error) when (error.Message.StartsWith(Flag.TrimStart('-') + " ", StringComparison.Ordinal))
        {
            throw new InputException($"--{error.Message}", error);
        }
    }

    private InputException Error(string expected) => new($"{Flag}: {Spelling.Quote(Text)} is not {expected}");
}
