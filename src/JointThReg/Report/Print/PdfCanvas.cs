using JointThReg.Report.Plots;
using OxyPlot;
using PdfSharp.Drawing;
using PdfSharp.Fonts;
using PdfSharp.Pdf;

namespace JointThReg.Report.Print;

/// <summary>One page of vector PDF, whose text stays text and carries its font. OxyPlot's own exporter knows only Latin-1.</summary>
internal sealed class PdfCanvas : Canvas, IDisposable
{
    private readonly PdfDocument _document = new();
    private readonly XGraphics _graphics;

    static PdfCanvas() => GlobalFontSettings.FontResolver = new Fonts();

    /// <param name="size">In the figure's units.</param>
    public PdfCanvas(string title, OxySize size, double millimetres)
    {
        (_document.Info.Title, _document.Info.Creator) = (title, $"jthr {Product.Version}");
        var page = _document.AddPage();
        page.Width = XUnit.FromMillimeter(millimetres);
        page.Height = XUnit.FromMillimeter(millimetres * size.Height / size.Width);
        _graphics = XGraphics.FromPdfPage(page);
        _graphics.ScaleTransform(page.Width.Point / size.Width);
    }

    /// <summary>Ends the drawing.</summary>
    public byte[] ToPdf()
    {
        using var stream = new MemoryStream();
        _document.Save(stream);
        return stream.ToArray();
    }

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        if (points.Count > 1 && PenOf(stroke, thickness, dashArray) is { } pen)
            _graphics.DrawLines(pen, Points(points));
    }

    public override void DrawPolygon(
        IList<ScreenPoint> points,
        OxyColor fill,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        if (points.Count < 3)
            return;
        if (fill.IsVisible())
            _graphics.DrawPolygon(new XSolidBrush(Colour(fill)), Points(points), XFillMode.Winding);
        if (PenOf(stroke, thickness, dashArray) is { } pen)
            _graphics.DrawPolygon(pen, Points(points));
    }

    public void Dispose()
    {
        _graphics.Dispose();
        _document.Dispose();
    }

    protected override void DrawTextLine(TextLine line)
    {
        var font = new XFont(
            PrintFont.Of(line.IsBold).Name,
            line.Size,
            XFontStyleEx.Regular,
            new XPdfFontOptions(PdfFontEncoding.Unicode)
        );
        _graphics.Save();
        if (line.Degrees != 0)
            _graphics.RotateAtTransform(line.Degrees, new(line.Pivot.X, line.Pivot.Y));
        var left = line.Left(_graphics.MeasureString(line.Text, font).Width);
        _graphics.DrawString(line.Text, font, new XSolidBrush(Colour(line.Colour)), left, line.Baseline);
        _graphics.Restore();
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        var box = clippingRectangle;
        _graphics.Save();
        _graphics.IntersectClip(new XRect(box.Left, box.Top, box.Width, box.Height));
    }

    protected override void ResetClip() => _graphics.Restore();

    private static XPoint[] Points(IList<ScreenPoint> points) =>
        [.. points.Select(point => new XPoint(Bounded(point.X), Bounded(point.Y)))];

    private static XColor Colour(OxyColor colour) => XColor.FromArgb(colour.A, colour.R, colour.G, colour.B);

    private static XPen? PenOf(OxyColor stroke, double thickness, double[]? dashes)
    {
        if (!stroke.IsVisible() || thickness <= 0)
            return null;
        var pen = new XPen(Colour(stroke), thickness) { LineJoin = XLineJoin.Round };
        if (dashes is not null)
            pen.DashPattern = Array.ConvertAll(dashes, dash => DashStretch * dash);
        return pen;
    }

    private sealed class Fonts : IFontResolver
    {
        public FontResolverInfo ResolveTypeface(string familyName, bool bold, bool italic) => new(familyName);

        public byte[] GetFont(string faceName) => PrintFont.Of(faceName == PrintFont.Bold.Name).Bytes;
    }
}
