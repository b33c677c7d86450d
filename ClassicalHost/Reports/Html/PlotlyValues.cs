using System.Globalization;
using System.Text.Json.Nodes;

namespace QuantumRail.Reports;

/// <summary>Text, numbers and times in the forms that Plotly reads.</summary>
internal static class PlotlyValues
{
    /// <summary>Some 1,900 years. Dates end at the years 1 and 9999, and an absurd timetable must not stop its report.</summary>
    private const double MostMinutes = 1e9;

    /// <summary>Plotly reads a little HTML in its text, so that is escaped, and only our own line breaks are left.</summary>
    public static string Text(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\n", "<br>");

    public static JsonArray Numbers(IEnumerable<double> values) => JsonFile.List(values, Number);

    /// <summary>A place along an axis.</summary>
    public static JsonNode? Along(Axis axis, double value) => axis.IsClock ? Time(value) : Number(value);

    /// <summary>Null is Plotly's gap in a line.</summary>
    private static JsonNode? Number(double value) => double.IsFinite(value) ? value : null;

    /// <summary>A time is written out, because Plotly would move a count of milliseconds into the reader's time zone.</summary>
    private static JsonNode? Time(double minutesAfterMidnight)
    {
        if (!double.IsFinite(minutesAfterMidnight))
        {
            return null;
        }

        DateTime time = DateTime.UnixEpoch.AddMinutes(Math.Clamp(minutesAfterMidnight, -MostMinutes, MostMinutes));
        return time.ToString("yyyy-MM-dd HH:mm:ss.FFF", CultureInfo.InvariantCulture);
    }
}
