using System.Globalization;
using System.Text;
using OxyPlot;

namespace JointThReg.Report.Plots;

/// <summary>
/// Turns what OxyPlot draws into SVG. OxyPlot's own exporter gives every figure the same clip ids, which clash
/// within a page, writes no viewBox, and measures text in a narrower font than many readers have.
/// </summary>
/// <param name="name">Starts every id.</param>
internal sealed class SvgCanvas(string name) : Canvas
{
    private readonly StringBuilder _svg = new();
    private int _clips;

    /// <param name="millimetres">The width in print; null for one pixel a unit.</param>
    public string ToSvg(string title, double width, double height, double? millimetres = null) =>
        "<svg xmlns=\"http://www.w3.org/2000/svg\" "
        + (
            millimetres is { } size
                ? $"width=\"{N(size)}mm\" height=\"{N(size * height / width)}mm\" "
                : $"width=\"{N(width)}\" height=\"{N(height)}\" "
        )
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

    protected override void DrawTextLine(TextLine line)
    {
        var (p, anchor) = (
            line.Pivot,
            line.Alignment switch
            {
                HorizontalAlignment.Left => "start",
                HorizontalAlignment.Center => "middle",
                _ => "end",
            }
        );
        var turn = line.Degrees == 0 ? "" : $" transform=\"rotate({N(line.Degrees)} {N(p.X)} {N(p.Y)})\"";
        var weight = line.IsBold ? " font-weight=\"bold\"" : "";
        Line(
            $"<text x=\"{N(p.X)}\" y=\"{N(line.Baseline)}\" font-size=\"{N(line.Size)}\" text-anchor=\"{anchor}\"{weight}{turn}{Colour("fill", line.Colour)}>{Markup.Escape(line.Text)}</text>"
        );
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        var (id, box) = ($"{name}-clip-{++_clips}", clippingRectangle);
        Line(
            $"<clipPath id=\"{id}\"><rect x=\"{N(box.Left)}\" y=\"{N(box.Top)}\" width=\"{N(box.Width)}\" height=\"{N(box.Height)}\"/></clipPath><g clip-path=\"url(#{id})\">"
        );
    }

    protected override void ResetClip() => Line("</g>");

    private static string N(double value) =>
        Math.Round(Bounded(value), 1).ToString(CultureInfo.InvariantCulture);

    private static string Paint(OxyColor fill, OxyColor stroke, double thickness, double[]? dashes) =>
        (fill.IsVisible() ? Colour("fill", fill) : " fill=\"none\"")
        + (
            stroke.IsVisible() && thickness > 0
                ? $"{Colour("stroke", stroke)} stroke-width=\"{N(thickness)}\" stroke-linejoin=\"round\""
                    + (
                        dashes is null
                            ? ""
                            : $" stroke-dasharray=\"{string.Join(' ', Array.ConvertAll(dashes, dash => N(DashStretch * dash * thickness)))}\""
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
