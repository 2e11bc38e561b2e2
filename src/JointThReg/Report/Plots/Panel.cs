using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace JointThReg.Report.Plots;

/// <summary>One pair of axes. A point that is not finite is left out, and breaks a line.</summary>
internal sealed class Panel
{
    private const double TopMargin = 6;

    private readonly PlotModel _model = new()
    {
        TextColor = Palette.Ink,
        PlotAreaBorderThickness = new(0),
        Padding = new(2, 4, 10, 2),
        // Left to itself, it follows the height of the labels, and the rows of neighbouring panels part.
        PlotMargins = new(double.NaN, TopMargin, double.NaN, double.NaN),
        IsLegendVisible = false,
    };

    public Panel(string title, string xTitle = "", string yTitle = "")
    {
        (Title, X, Y) = (title, new(AxisPosition.Bottom, xTitle), new(AxisPosition.Left, yTitle));
        _model.Axes.Add(X);
        _model.Axes.Add(Y);
    }

    public string Title { get; }

    public PlotAxis X { get; }

    public PlotAxis Y { get; }

    /// <summary>A legend of this panel alone.</summary>
    public List<KeyEntry> Key { get; } = [];

    /// <summary>Its width against that of the others in its row.</summary>
    public double Share { get; init; } = 1;

    /// <summary>Drawn under the horizontal axis, at its ticks.</summary>
    public RiskTable? AtRisk { get; set; }

    /// <summary>Gives the vertical axis the same room whatever its labels, so that stacked panels line up.</summary>
    public void FixLeftMargin() => _model.PlotMargins = new(66, TopMargin, double.NaN, double.NaN);

    /// <summary>The margin otherwise follows the labels, and rows would not be level with the next panel's.</summary>
    public void FixTopMargin() => _model.PlotMargins = new(double.NaN, 6, double.NaN, double.NaN);

    public void Line(IReadOnlyList<double> x, IReadOnlyList<double> y, Pen pen)
    {
        var line = new LineSeries
        {
            Color = pen.Colour,
            LineStyle = pen.Dashes,
            StrokeThickness = pen.Width,
            MinimumSegmentLength = 0.5,
        };
        for (var i = 0; i < x.Count; i++)
            line.Points.Add(double.IsFinite(x[i] + y[i]) ? new(x[i], y[i]) : DataPoint.Undefined);
        _model.Series.Add(line);
    }

    public void Points(IReadOnlyList<double> x, IReadOnlyList<double> y, Pen pen)
    {
        var points = new LineSeries
        {
            LineStyle = LineStyle.None,
            MarkerType = pen.Symbol,
            MarkerFill = pen.Colour,
            MarkerSize = 3,
        };
        for (var i = 0; i < x.Count; i++)
            if (double.IsFinite(x[i] + y[i]))
                points.Points.Add(new(x[i], y[i]));
        _model.Series.Add(points);
    }

    public void Band(
        IReadOnlyList<double> x,
        IReadOnlyList<double> lower,
        IReadOnlyList<double> upper,
        Pen pen
    ) => Area(x, lower, upper, pen.Tint);

    /// <summary>A histogram, with one more edge than heights.</summary>
    public void Bars(IReadOnlyList<double> edges, IReadOnlyList<double> heights, Pen pen)
    {
        var (x, y) = (new double[2 * heights.Count], new double[2 * heights.Count]);
        for (var i = 0; i < x.Length; i++)
            (x[i], y[i]) = (edges[(i + 1) / 2], heights[i / 2]);
        Area(x, new double[x.Length], y, pen.BarFill);
        Y.Minimum = 0;
    }

    /// <summary>A line right across the panel, whose axis is widened to show it.</summary>
    public void HorizontalLine(double y, Pen pen) =>
        Rule(new() { Type = LineAnnotationType.Horizontal, Y = y }, Y, y, pen);

    /// <inheritdoc cref="HorizontalLine"/>
    public void VerticalLine(double x, Pen pen) =>
        Rule(new() { Type = LineAnnotationType.Vertical, X = x }, X, x, pen);

    public void Draw(Canvas canvas, OxyRect box)
    {
        (X.Title, Y.Title) = (
            PlotText.Shorten(X.Title, box.Width - 60),
            PlotText.Shorten(Y.Title, box.Height - 40)
        );
        IPlotModel plot = _model;
        plot.Update(true);
        plot.Render(canvas, box);
        // OxyPlot would draw the fault in place of the plot, and go on.
        if (_model.GetLastPlotException() is { } fault)
            throw new InvalidOperationException(
                $"The panel '{Title}' could not be drawn: {fault.Message}",
                fault
            );
        AtRisk?.Draw(canvas, X, box);
    }

    private void Area(
        IReadOnlyList<double> x,
        IReadOnlyList<double> lower,
        IReadOnlyList<double> upper,
        OxyColor fill
    )
    {
        var area = new AreaSeries
        {
            Fill = fill,
            Color = OxyColors.Undefined,
            Color2 = OxyColors.Undefined,
            StrokeThickness = 0,
            MinimumSegmentLength = 0.5,
        };
        for (var i = 0; i < x.Count; i++)
            if (double.IsFinite(x[i] + lower[i] + upper[i]))
            {
                area.Points.Add(new(x[i], lower[i]));
                area.Points2.Add(new(x[i], upper[i]));
            }
        _model.Series.Add(area);
    }

    private void Rule(LineAnnotation rule, PlotAxis axis, double value, Pen pen)
    {
        if (!double.IsFinite(value))
            return;
        (rule.Color, rule.LineStyle, rule.StrokeThickness) = (pen.Colour, pen.Dashes, pen.Width);
        _model.Annotations.Add(rule);
        axis.Reaches.Add(value);
    }
}
