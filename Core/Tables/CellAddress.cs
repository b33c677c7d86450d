namespace QuantumRail;

/// <summary>A place in a worksheet. Its text is the usual one, such as <c>E3</c>.</summary>
/// <param name="Row">Counted from 1.</param>
/// <param name="Column">Counted from 0.</param>
internal readonly record struct CellAddress(int Row, int Column)
{
    /// <summary>The last row that a worksheet can have.</summary>
    public const int LastRow = 1 << 20;

    private const int Alphabet = 26;

    /// <summary>The column of an address's text, or null if it has none.</summary>
    public static int? ColumnOf(string? address)
    {
        // Columns count A to Z, AA to ZZ, and so on: base 26 without a zero.
        int number = 0;
        foreach (char letter in (address ?? "").TakeWhile(char.IsAsciiLetter))
        {
            number = number * Alphabet + char.ToUpperInvariant(letter) - 'A' + 1;
        }

        return number == 0 ? null : number - 1;
    }

    /// <summary>The name of a column, such as <c>AB</c>.</summary>
    public static string Letters(int column)
    {
        string letters = "";
        for (int rest = column; rest >= 0; rest = rest / Alphabet - 1)
        {
            letters = (char)('A' + rest % Alphabet) + letters;
        }

        return letters;
    }

    public override string ToString() => Letters(Column) + Row.Text();
}
