using QuantumRail.Simulation;

namespace QuantumRail.Reports;

/// <summary>An import as text.</summary>
public static class ImportReport
{
    /// <summary>What <c>import</c> says beside the scenario: its name and size, and a line for each note.</summary>
    public static string ToText(this ImportedScenario imported, TextOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(imported);
        var page = new TextPage(options);
        page.Line($"{SolveSummary.Title(imported.Scenario)}.");
        foreach (string note in imported.Notes)
        {
            page.Line(note);
        }

        return page.ToString();
    }
}
