using OxyPlot;

namespace JointThReg.Report.Plots;

/// <summary>A legend in rows above its plot, where it can hide no data.</summary>
internal static class KeyLayout
{
    private const double Sample = 24;

    /// <returns>The height that it took.</returns>
    public static double Draw(
        Canvas canvas,
        IReadOnlyList<KeyEntry> key,
        double left,
        double top,
        double width
    )
    {
        var (x, y) = (0.0, 0.0);
        foreach (var entry in key)
        {
            var label = PlotText.Shorten(entry.Label, width - Sample - 5);
            var length = Sample + 5 + PlotText.Width(label);
            if (x > 0 && x + length > width)
                (x, y) = (0, y + PlotText.LineHeight + 1);
            DrawSample(canvas, entry, new(left + x, top + y + 2, Sample, PlotText.LineHeight - 4));
            canvas.Write(left + x + Sample + 5, top + y, label);
            x += length + 12;
        }
        return key.Count == 0 ? 0 : y + PlotText.LineHeight + 3;
    }

    private static void DrawSample(Canvas canvas, KeyEntry entry, OxyRect box)
    {
        const EdgeRenderingMode Mode = EdgeRenderingMode.Automatic;
        var (_, pen, mark) = entry;
        if (mark is KeyMark.Bar or KeyMark.LineWithBand)
            canvas.DrawRectangle(
                box,
                mark == KeyMark.Bar ? pen.BarFill : pen.Tint,
                OxyColors.Undefined,
                0,
                Mode
            );
        if (mark is KeyMark.Line or KeyMark.LineWithBand)
            canvas.DrawLine(
                [new(box.Left, box.Center.Y), new(box.Right, box.Center.Y)],
                pen.Colour,
                pen.Width,
                Mode,
                pen.Dashes.GetDashArray(),
                LineJoin.Round
            );
        if (mark is KeyMark.Symbol)
            canvas.DrawMarker(box.Center, pen.Symbol, null, 3, pen.Colour, OxyColors.Undefined, 0, Mode);
    }
}
