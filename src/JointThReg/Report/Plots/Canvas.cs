using OxyPlot;

namespace JointThReg.Report.Plots;

/// <summary>What a figure is drawn on. Text is measured and placed here, so that every format has the same layout.</summary>
internal abstract class Canvas : ClippingRenderContext
{
    /// <summary>OxyPlot's dashes, in line widths, are too short to tell apart.</summary>
    protected const double DashStretch = 1.5;

    public sealed override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string? fontFamily,
        double fontSize,
        double fontWeight,
        double rotate,
        HorizontalAlignment halign,
        VerticalAlignment valign,
        OxySize? maxSize
    )
    {
        if (string.IsNullOrEmpty(text))
            return;
        // Baselines are placed here, because word processors and drawing programs ignore SVG's dominant-baseline.
        var (lines, step) = (text.Split('\n'), LineHeight(fontSize));
        var top = p.Y - step * lines.Length * ((int)valign + 1) / 2;
        var isBold = fontWeight > FontWeights.Normal;
        foreach (var (i, line) in lines.Index())
            DrawTextLine(new(line, p, top + (i + 0.78) * step, halign, rotate, fontSize, isBold, fill));
    }

    public sealed override OxySize MeasureText(
        string text,
        string fontFamily,
        double fontSize,
        double fontWeight
    )
    {
        if (string.IsNullOrEmpty(text))
            return OxySize.Empty;
        var lines = text.Split('\n');
        return new(
            lines.Max(line => PlotText.Width(line, fontSize, fontWeight > FontWeights.Normal)),
            lines.Length * LineHeight(fontSize)
        );
    }

    /// <summary>One line of a title, a legend or a table, below <paramref name="y"/>.</summary>
    public void Write(
        double x,
        double y,
        string text,
        bool bold = false,
        HorizontalAlignment alignment = HorizontalAlignment.Left,
        double size = PlotText.Size
    ) =>
        DrawText(
            new(x, y),
            text,
            Palette.Ink,
            null,
            size,
            bold ? FontWeights.Bold : FontWeights.Normal,
            0,
            alignment,
            VerticalAlignment.Top,
            null
        );

    /// <summary>A point far outside its panel is clipped anyway, and viewers refuse numbers beyond a float's range.</summary>
    protected static double Bounded(double coordinate) => Math.Clamp(coordinate, -1e6, 1e6);

    protected abstract void DrawTextLine(TextLine line);

    private static double LineHeight(double size) => size * PlotText.LineHeight / PlotText.Size;
}
