using System.Globalization;
using System.Text;
using OxyPlot;

namespace JointThReg.Report.Plots;

/// <summary>
/// Turns what OxyPlot draws into SVG. OxyPlot's own exporter gives every figure the same clip ids, which clash
/// within a page, writes no viewBox, and measures text in a narrower font than many readers have.
/// </summary>
/// <param name="name">Starts every id.</param>
internal sealed class SvgCanvas(string name) : ClippingRenderContext
{
    private readonly StringBuilder _svg = new();
    private int _clips;

    public string ToSvg(string title, double width, double height) =>
        $"<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{N(width)}\" height=\"{N(height)}\" "
        + $"viewBox=\"0 0 {N(width)} {N(height)}\" role=\"img\" font-family=\"Helvetica, Arial, sans-serif\">\n"
        + $"<title>{Markup.Escape(title)}</title>\n<rect width=\"100%\" height=\"100%\" fill=\"#fff\"/>\n{_svg}</svg>\n";

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Shape("polyline", points, Paint(OxyColors.Undefined, stroke, thickness, dashArray));

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    ) => Shape("polygon", points, Paint(fill, stroke, thickness, dashArray));

    public override void DrawEllipse(
        OxyRect rect,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode
    ) =>
        Line(
            $"<ellipse cx=\"{N(rect.Center.X)}\" cy=\"{N(rect.Center.Y)}\" rx=\"{N(rect.Width / 2)}\" ry=\"{N(rect.Height / 2)}\"{Paint(fill, stroke, thickness, null)}/>"
        );

    public override void DrawText(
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
        // Baselines are placed here, because word processors and drawing programs ignore dominant-baseline.
        var (lines, step) = (text.Split('\n'), LineHeight(fontSize));
        var top = -step * lines.Length * ((int)valign + 1) / 2;
        var anchor = halign switch
        {
            HorizontalAlignment.Left => "start",
            HorizontalAlignment.Center => "middle",
            _ => "end",
        };
        var turn = rotate == 0 ? "" : $" transform=\"rotate({N(rotate)} {N(p.X)} {N(p.Y)})\"";
        var weight = fontWeight > FontWeights.Normal ? " font-weight=\"bold\"" : "";
        for (var i = 0; i < lines.Length; i++)
            Line(
                $"<text x=\"{N(p.X)}\" y=\"{N(p.Y + top + (i + 0.78) * step)}\" font-size=\"{N(fontSize)}\" text-anchor=\"{anchor}\"{weight}{turn}{Colour("fill", fill)}>{Markup.Escape(lines[i])}</text>"
            );
    }

    public override OxySize MeasureText(string text, string fontFamily, double fontSize, double fontWeight)
    {
        if (string.IsNullOrEmpty(text))
            return OxySize.Empty;
        var lines = text.Split('\n');
        return new(
            lines.Max(line => PlotText.Width(line, fontSize, fontWeight > FontWeights.Normal)),
            lines.Length * LineHeight(fontSize)
        );
    }

    /// <summary>One line of a title or a legend, from its top left corner.</summary>
    public void Write(double x, double y, string text, bool bold = false) =>
        DrawText(
            new(x, y),
            text,
            Palette.Ink,
            null,
            PlotText.Size,
            bold ? FontWeights.Bold : FontWeights.Normal,
            0,
            HorizontalAlignment.Left,
            VerticalAlignment.Top,
            null
        );

    protected override void SetClip(OxyRect clippingRectangle)
    {
        var (id, box) = ($"{name}-clip-{++_clips}", clippingRectangle);
        Line(
            $"<clipPath id=\"{id}\"><rect x=\"{N(box.Left)}\" y=\"{N(box.Top)}\" width=\"{N(box.Width)}\" height=\"{N(box.Height)}\"/></clipPath><g clip-path=\"url(#{id})\">"
        );
    }

    protected override void ResetClip() => Line("</g>");

    private static double LineHeight(double size) => size * PlotText.LineHeight / PlotText.Size;

    // A point far outside its panel is clipped anyway, and browsers refuse numbers beyond a float's range.
    private static string N(double value) =>
        Math.Round(Math.Clamp(value, -1e6, 1e6), 1).ToString(CultureInfo.InvariantCulture);

    private static string Paint(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes) =>
        (fill.IsVisible() ? Colour("fill", fill) : " fill=\"none\"")
        + (
            stroke.IsVisible() && thickness > 0
                ? $"{Colour("stroke", stroke)} stroke-width=\"{N(thickness)}\" stroke-linejoin=\"round\""
                    + (
                        dashes is null
                            ? ""
                            : $" stroke-dasharray=\"{string.Join(' ', Array.ConvertAll(dashes, dash => N(1.5 * dash * thickness)))}\""
                    )
                : ""
        );

    private static string Colour(string role, OxyColor colour) =>
        $" {role}=\"#{Convert.ToHexStringLower([colour.R, colour.G, colour.B])}\""
        + (colour.A == 255 ? "" : $" {role}-opacity=\"{N(colour.A / 2.55)}e-2\"");

    private void Shape(string element, IList<ScreenPoint> points, string paint)
    {
        _svg.Append('<').Append(element).Append(" points=\"");
        for (var i = 0; i < points.Count; i++)
            _svg.Append(i > 0 ? " " : "").Append(N(points[i].X)).Append(',').Append(N(points[i].Y));
        Line($"\"{paint}/>");
    }

    private void Line(string text) => _svg.Append(text).Append('\n');
}
