using System.Globalization;
using QuantumRail.Simulation;

namespace QuantumRail.Cli;

/// <summary>A word from the command line, and the flag that it was typed for. Errors name that flag.</summary>
internal sealed record Word(string Text, string Flag)
{
    private static readonly string[] DateFormats = ["yyyy-MM-dd", "yyyyMMdd"];

    public string Path() => Text.Length > 0 ? Text : throw new InputException($"{Flag}: the path is empty");

    /// <summary>The path of a file to read, where "-" is standard input. The libraries know its name on any system.</summary>
    public string InputPath() => Text == "-" ? "<stdin>" : Path();

    public InputFile File() => InputFile.Load(InputPath());

    /// <summary>A finite number. Its minus may be the typographic one, as in text copied from a paper.</summary>
    public double Number()
    {
        string plain = Text.Replace('−', '-');
        bool isNumber = double.TryParse(plain, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        return isNumber && double.IsFinite(value) ? value : throw IsNot("a finite number such as 0.25");
    }

    public int Integer()
    {
        bool isInteger = int.TryParse(Text, NumberStyles.Integer, CultureInfo.InvariantCulture, out int value);
        return isInteger ? value : throw IsNot("a whole number below 2^31");
    }

    public long Seed()
    {
        bool isInteger = long.TryParse(Text, NumberStyles.Integer, CultureInfo.InvariantCulture, out long value);
        return isInteger ? value : throw IsNot("a whole number");
    }

    public TimeSpan Seconds()
    {
        double seconds = Number();
        bool fits = Math.Abs(seconds) < Math.Floor(TimeSpan.MaxValue.TotalSeconds);
        return fits ? TimeSpan.FromSeconds(seconds) : throw IsNot("a number of seconds that a clock can count");
    }

    public TimeSpan TimeOfDay() => ClockTime.Parse(Text) ?? throw IsNot("a time such as 07:30");

    public DateOnly Date()
    {
        bool isDate = DateOnly.TryParseExact(Text, DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date);
        return isDate ? date : throw IsNot("a date such as 2017-07-25");
    }

    public T Choice<T>()
        where T : struct, Enum
    {
        T[] choices = Enum.GetValues<T>();
        int index = Spelling.Choose(Text, [.. choices.Select(Choices.Name)], Flag);
        return choices[index];
    }

    /// <summary>The items of a list with commas between.</summary>
    public T[] List<T>(Func<Word, T> read) => [.. Split(',').Select(read)];

    public Word[] Split(params char[] separators) => [.. Text.Split(separators).Select(part => new Word(part, Flag))];

    public InputException IsNot(string expected) => new($"{Flag}: {Spelling.Quote(Text)} is not {expected}");
}
