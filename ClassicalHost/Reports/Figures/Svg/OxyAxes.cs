using OxyPlot;
using OxyPlot.Axes;
using QuantumRail.Simulation;
using OxyAxis = OxyPlot.Axes.Axis;

namespace QuantumRail.Reports;

/// <summary>A figure's axes in OxyPlot's terms.</summary>
internal static class OxyAxes
{
    // The least distances between two ticks, in pixels.
    private const double ClockTickSpacing = 60;
    private const double VerticalTickSpacing = 36;

    /// <summary>The space at each end of an axis that has no range, as a share of the data's extent.</summary>
    private const double Padding = 0.04;

    private const int ColorsInScale = 255;

    public static OxyAxis Horizontal(Axis axis, double length)
    {
        OxyAxis drawn = Create(axis, AxisPosition.Bottom);
        if (axis.IsClock)
        {
            drawn.MajorStep = RoundTicks.ClockStep(drawn.Maximum - drawn.Minimum, (int)(length / ClockTickSpacing));
            drawn.MinorStep = drawn.MajorStep;
            drawn.LabelFormatter = minutes => minutes < 0 ? "" : ClockTime.Of(minutes);
        }

        return drawn;
    }

    public static OxyAxis Vertical(Axis axis)
    {
        OxyAxis drawn = Create(axis, AxisPosition.Left);
        drawn.IntervalLength = VerticalTickSpacing;
        return drawn;
    }

    public static LinearColorAxis ColorScale(HeatMap map)
    {
        (double low, double high) = map.Range;
        return new LinearColorAxis
        {
            Position = AxisPosition.Right,
            Title = OxyText.Escape(map.Title),
            Minimum = low,
            Maximum = high,
            MinorTickSize = 0,
            Palette = OxyPalette.Interpolate(ColorsInScale, [.. map.Colors.Select(OxyColor.Parse)]),
        };
    }

    private static OxyAxis Create(Axis axis, AxisPosition position)
    {
        OxyAxis drawn = OfSameKind(axis);
        drawn.Position = position;
        drawn.Title = axis.Title == "" ? null : OxyText.Escape(axis.Title);
        drawn.AxisTitleDistance = 8;
        drawn.MinorTickSize = 0;
        drawn.MajorGridlineStyle = LineStyle.Solid;
        drawn.MajorGridlineColor = OxyColor.Parse(Pen.GridGrey);
        drawn.MinimumPadding = Padding;
        drawn.MaximumPadding = Padding;
        if (axis.IsWhole)
        {
            drawn.MinimumMajorStep = 1;
        }

        if (axis.Range is (double start, double end))
        {
            drawn.Minimum = Math.Min(start, end);
            drawn.Maximum = Math.Max(start, end);
            if (start > end)
            {
                (drawn.StartPosition, drawn.EndPosition) = (drawn.EndPosition, drawn.StartPosition);
            }
        }

        return drawn;
    }

    private static OxyAxis OfSameKind(Axis axis)
    {
        if (axis.Ticks is { } ticks)
        {
            return new NamedAxis(ticks);
        }

        OxyAxis numbered = axis.IsLogarithmic ? new RoundLogarithmicAxis() : new LinearAxis();
        numbered.LabelFormatter = RoundTicks.Name;
        return numbered;
    }

    /// <summary>An axis that is marked at given places only.</summary>
    private sealed class NamedAxis : LinearAxis
    {
        private readonly double[] values;

        public NamedAxis(IReadOnlyList<(double Value, string Name)> ticks)
        {
            values = [.. ticks.Select(tick => tick.Value)];
            LabelFormatter = value => OxyText.Escape(ticks.MinBy(tick => Math.Abs(tick.Value - value)).Name);
        }

        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            majorLabelValues = values;
            majorTickValues = values;
            minorTickValues = [];
        }
    }

    /// <summary>OxyPlot's own logarithmic axis divides a decade as it fits, for instance at 3 and 6.</summary>
    private sealed class RoundLogarithmicAxis : LogarithmicAxis
    {
        public override void GetTickValues(
            out IList<double> majorLabelValues,
            out IList<double> majorTickValues,
            out IList<double> minorTickValues
        )
        {
            majorTickValues = RoundTicks.Logarithmic(ActualMinimum, ActualMaximum);
            majorLabelValues = majorTickValues;
            minorTickValues = [];
        }
    }
}
