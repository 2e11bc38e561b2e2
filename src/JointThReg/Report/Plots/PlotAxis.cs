using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;

namespace JointThReg.Report.Plots;

/// <summary>A linear axis with as many round ticks as its labels leave room for, or with ticks that are given.</summary>
internal sealed class PlotAxis : LinearAxis
{
    private IReadOnlyList<Tick>? _ticks;

    public PlotAxis(AxisPosition position, string title)
    {
        (Position, Title, FontSize, TitleFontSize) = (position, title, 10, PlotText.Size);
        (AxislineStyle, AxislineColor, TicklineColor) = (LineStyle.Solid, Palette.Grey, Palette.Grey);
        (MajorGridlineStyle, MajorGridlineColor) = (LineStyle.Solid, Palette.Grid);
        (MajorTickSize, AxisTickToLabelDistance, AxisTitleDistance) = (3, 3, 4);
        (MinimumPadding, MaximumPadding) = (0.04, 0.04);
    }

    /// <summary>Values that the axis must show besides its series'.</summary>
    public List<double> Reaches { get; } = [];

    public PlotAxis Range(double minimum, double maximum)
    {
        (Minimum, Maximum) = (minimum, maximum);
        return this;
    }

    public PlotAxis Ticks(IReadOnlyList<Tick> ticks)
    {
        _ticks = ticks;
        return this;
    }

    /// <summary>Puts label i at the value i: from the top down, or from left to right.</summary>
    public PlotAxis Categories(IReadOnlyList<string> labels, double labelWidth = 240)
    {
        if (Position == AxisPosition.Left)
            (StartPosition, EndPosition) = (1, 0);
        return Range(-0.6, labels.Count - 0.4)
            .Ticks([
                .. labels.Select(
                    (label, i) => new Tick(i, string.Join('\n', PlotText.Wrap(label, labelWidth, 2)))
                ),
            ]);
    }

    /// <summary>Multiples of 1, 2 or 5 times a power of ten, with at most <paramref name="gaps"/> steps over the range.</summary>
    public static List<double> RoundValues(double low, double high, double gaps, double leastStep = 0)
    {
        var rough = Math.Max(leastStep, (high - low) / gaps);
        var power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        var step =
            power
            * (
                rough <= power ? 1
                : rough <= 2 * power ? 2
                : rough <= 5 * power ? 5
                : 10
            );
        var (values, first) = (new List<double>(), Math.Ceiling(low / step - 1e-9));
        for (var i = 0; i <= gaps + 1 && first + i <= high / step + 1e-9; i++)
            values.Add((first + i) * step);
        return values;
    }

    public static string Label(double value) =>
        value == 0
            ? "0"
            : value
                .ToString(
                    Math.Abs(value) is >= 1e-4 and < 1e7 ? "0.############" : "0.##########e0",
                    CultureInfo.InvariantCulture
                )
                .Replace('-', '−');

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    )
    {
        majorLabelValues = majorTickValues = _ticks is null
            ? Fitting()
            : [.. _ticks.Select(tick => tick.Value)];
        minorTickValues = [];
    }

    protected override double CalculateActualMinimum()
    {
        Reaches.ForEach(Include);
        return base.CalculateActualMinimum();
    }

    protected override double CalculateActualMaximum()
    {
        Reaches.ForEach(Include);
        return base.CalculateActualMaximum();
    }

    protected override string FormatValueOverride(double x) =>
        _ticks is null ? Label(x) : _ticks.FirstOrDefault(tick => tick.Value == x)?.Label ?? "";

    private List<double> Fitting()
    {
        var perUnit = Math.Abs(Scale);
        var denser = new List<double>();
        for (
            var gaps = Math.Clamp(perUnit * (ActualMaximum - ActualMinimum) / 20, 6, 10);
            gaps > 0.5;
            gaps *= 0.8
        )
        {
            var values = RoundValues(ActualMinimum, ActualMaximum, gaps, MinimumMajorStep);
            // One label alone gives no scale.
            if (values.Count < 2)
                return denser is [var first, .., var last] && Fits([first, last]) ? [first, last] : values;
            if (Fits(values))
                return values;
            denser = values;
        }
        return [];

        bool Fits(List<double> values) =>
            (values[1] - values[0]) * perUnit
            >= (IsHorizontal() ? 8 + values.Max(value => PlotText.Width(Label(value), FontSize)) : 18);
    }
}
