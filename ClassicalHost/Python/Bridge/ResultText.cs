using System.Globalization;
using QuantumRail.Reports;

namespace QuantumRail.Python;

/// <summary>All that Python keeps of a result. It is only text, so the result pickles.</summary>
/// <param name="Json">The document that the tool prints with <c>--json</c>.</param>
/// <param name="Text">What it prints without.</param>
/// <param name="Svg">Its picture, or null.</param>
public sealed record ResultText(string Json, string Text, string? Svg)
{
    internal static ResultText Of(IResult result)
    {
        Job.Current!.Note(result.Notes);
        if (result.Failure is { } failure)
        {
            throw new InvalidOperationException(failure);
        }

        using var json = new StringWriter(CultureInfo.InvariantCulture);
        Report.WriteJson(result, json);
        return new ResultText(json.ToString(), Report.Text(result), Report.Svg(result));
    }
}
