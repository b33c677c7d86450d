using QuantumRail.Optimization;
using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>The search of a QUBO as text and as JSON.</summary>
public static class QuboReport
{
    /// <summary>What <c>qubo solve</c> prints: the best energy, its string, and what each stage reached.</summary>
    /// <param name="result">What the search found.</param>
    /// <param name="options">The layout.</param>
    /// <param name="maximized">The file's <see cref="QuboFile.Maximized"/>. If set, energies have the file's own sign.</param>
    public static string ToText(this QuboResult result, TextOptions? options = null, bool maximized = false)
    {
        ArgumentNullException.ThrowIfNull(result);
        var summary = new QuboSummary(result, maximized);
        var page = new TextPage(options);
        page.Paragraph(summary.Answer());
        page.Paragraph(summary.Stages());
        return page.ToString();
    }

    /// <summary>The document that <c>qubo solve --json</c> prints.</summary>
    /// <param name="result">What the search found.</param>
    /// <param name="maximized">The file's <see cref="QuboFile.Maximized"/>. If set, energies have the file's own sign.</param>
    public static string ToJson(this QuboResult result, bool maximized = false)
    {
        ArgumentNullException.ThrowIfNull(result);
        return JsonFile.Write(ResultJson.OfQuboSearch(new QuboSummary(result, maximized)));
    }
}
