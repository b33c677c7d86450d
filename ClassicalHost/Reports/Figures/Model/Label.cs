namespace QuantumRail.Reports;

/// <summary>Upright text that names a point.</summary>
/// <param name="X">Across.</param>
/// <param name="Y">Where the text starts.</param>
/// <param name="Text">The name.</param>
/// <param name="IsAbove">Whether the text runs up the page from there, or down.</param>
/// <param name="Shift">How many pixels to the right of X it is drawn, at any zoom.</param>
internal sealed record Label(double X, double Y, string Text, bool IsAbove, double Shift = 0)
{
    public const int FontSize = 11;
}
