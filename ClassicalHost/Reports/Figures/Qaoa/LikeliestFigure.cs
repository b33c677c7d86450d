using QuantumRail.Quantum;

namespace QuantumRail.Reports;

/// <summary>The likeliest strings of a run as bars, each named by its energy.</summary>
internal static class LikeliestFigure
{
    /// <summary>More names would not fit along the axis.</summary>
    private const int MostBars = 12;

    /// <summary>In pixels.</summary>
    private const int Height = 320;

    /// <summary>The figure, or null if the run lists no strings.</summary>
    public static Figure? Of(QaoaResult result)
    {
        Outcome[] shown = [.. result.Top.Take(MostBars)];
        if (shown.Length == 0)
        {
            return null;
        }

        Point[] bars = [.. shown.Select((outcome, place) => new Point(place, outcome.Probability))];
        Axis energies = Axis.OfCategories([.. shown.Select(outcome => $"{(Cell)outcome.Energy}")]) with { Title = "energy" };
        Axis probability = new Axis("probability").ForBarsUpTo(shown[0].Probability);
        Series series = new("", Mark.Bars, Pen.Nth(0), bars);
        return new Figure("The likeliest strings", energies, probability, [series]) { Height = Height };
    }
}
