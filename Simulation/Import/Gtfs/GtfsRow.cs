using System.Globalization;

namespace QuantumRail.Simulation;

/// <summary>The current row of a GTFS table.</summary>
internal sealed class GtfsRow(DelimitedReader reader, string source, string[] names, int[] places)
{
    private static readonly string[] DateFormats = ["yyyyMMdd", "yyyyMMdd'.0'"];

    public string Place => $"{source}: line {reader.Line}";

    public bool IsBlank => this[0].IsEmpty && Enumerable.Range(0, reader.Count).All(column => reader[column].IsEmpty);

    public ReadOnlySpan<char> this[int column] => reader[places[column]];

    public InputException Error(string cause) => new($"{Place}: {cause}");

    public string Text(int column) => this[column].ToString();

    /// <summary>A number from 0 up. Data frames write a column with blanks as 1.0, which is read too.</summary>
    public long Whole(int column) =>
        long.TryParse(
            this[column],
            NumberStyles.AllowDecimalPoint | NumberStyles.AllowExponent,
            CultureInfo.InvariantCulture,
            out long value
        )
            ? value
            : throw Bad(column, "a whole number");

    public bool Is(int column, long value) => !this[column].IsEmpty && Whole(column) == value;

    public double? Degrees(int column) =>
        double.TryParse(this[column], CultureInfo.InvariantCulture, out double value) && Math.Abs(value) <= 180 ? value : null;

    /// <summary>A date, which a data frame may also have written as a number with a decimal point.</summary>
    public DateOnly Date(int column) =>
        DateOnly.TryParseExact(this[column], DateFormats, CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date)
            ? date
            : throw Bad(column, "a date as YYYYMMDD");

    /// <summary>Seconds into the service day, or null if the cell is blank.</summary>
    public double? Time(int column) =>
        this[column].IsEmpty ? null : (ClockTime.Parse(Text(column)) ?? throw Bad(column, "a time as HH:MM:SS")).TotalSeconds;

    public InputException Bad(int column, string expected) =>
        Error($"{names[column].TrimEnd('?')} {Spelling.Quote(Text(column))} is not {expected}");
}
