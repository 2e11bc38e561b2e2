using OxyPlot;

namespace JointThReg.Report.Plots;

/// <summary>The numbers at risk under a survival plot, one at each tick of its time axis.</summary>
/// <param name="Rows">A group's label, empty if there is one group, and its count at a value of the axis.</param>
internal sealed record RiskTable(IReadOnlyList<(string Label, Func<double, int> Count)> Rows)
{
    public double Height => 2 + PlotText.LineHeight * (1 + Rows.Sum(row => row.Label == "" ? 1 : 2));

    /// <param name="panel">The box in which <paramref name="axis"/> has just been drawn.</param>
    public void Draw(Canvas canvas, PlotAxis axis, OxyRect panel)
    {
        axis.GetTickValues(out var ticks, out _, out _);
        var (left, y) = (panel.Left + 4, panel.Bottom + 2);
        canvas.Write(left, y, "Number at risk", bold: true, size: axis.FontSize);
        foreach (var (label, count) in Rows)
        {
            if (label != "")
                canvas.Write(
                    left,
                    y += PlotText.LineHeight,
                    PlotText.Shorten(label, panel.Width),
                    size: axis.FontSize
                );
            y += PlotText.LineHeight;
            // A large cohort's counts can be wider than the ticks' own labels.
            var free = panel.Left;
            foreach (var tick in ticks)
            {
                var (x, text) = (axis.Transform(tick), $"{count(tick):N0}");
                var half = PlotText.Width(text, axis.FontSize) / 2;
                if (x - half < free)
                    continue;
                canvas.Write(
                    Math.Min(x, panel.Right - half),
                    y,
                    text,
                    false,
                    HorizontalAlignment.Center,
                    axis.FontSize
                );
                free = x + half + 2;
            }
        }
    }
}
