using OxyPlot;

namespace QuantumRail.Reports;

/// <summary>Makes OxyPlot fit for text in any script and with any characters.</summary>
internal static class OxyText
{
    private const char WordJoiner = '\u2060';

    public static string Escape(string text)
    {
        string printable = string.Join('\n', text.Split('\n').Select(line => Spelling.ReplaceControls(line, '?')));

        // OxyPlot reads ^{ and _{ as mathematics. An invisible character between the two keeps them text.
        return printable.Replace("^{", $"^{WordJoiner}{{").Replace("_{", $"_{WordJoiner}{{");
    }

    /// <summary>Measures text for the layout. OxyPlot's own estimate takes characters beyond Latin-1 to have no width.</summary>
    public sealed class Ruler() : PdfRenderContext(0, 0, OxyColors.White)
    {
        public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight) =>
            new(Lettering.Width(text ?? "", fontSize), Lettering.Height(fontSize));
    }
}
