namespace QuantumRail.Reports;

/// <summary>The font of all figures. There is no font file to measure with, so the sizes of text are estimates.</summary>
internal static class Lettering
{
    public const string Font = "Helvetica, Arial, sans-serif";
    public const int FontSize = 13;
    public const int TitleFontSize = 15;

    // Typical sizes in Helvetica, as shares of the font size.
    private const double LineHeight = 1.15;
    private const double CapitalWidth = 0.7;
    private const double SmallLetterWidth = 0.55;

    /// <summary>Unicode's Chinese, Japanese and Korean blocks start here. Their characters are square.</summary>
    private const char FirstSquareCharacter = '\u2E80';

    public static double Width(string text, double fontSize) => fontSize * text.Sum(RelativeWidth);

    public static double Height(double fontSize) => fontSize * LineHeight;

    private static double RelativeWidth(char letter)
    {
        if (letter >= FirstSquareCharacter)
        {
            return 1;
        }

        return char.IsUpper(letter) ? CapitalWidth : SmallLetterWidth;
    }
}
