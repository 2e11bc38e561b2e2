using JointThReg.Report.Plots;
using OfficeIMO.Drawing;
using OxyPlot;

namespace JointThReg.Report.Print;

/// <summary>An image at print resolution. Its rasteriser is managed code, so the single file unpacks no native library.</summary>
internal sealed class PngCanvas : Canvas
{
    private const double Dpi = 300;

    private readonly OfficeRasterImage _image;
    private readonly OfficeRasterCanvas _canvas;

    /// <summary>Pixels in one of the figure's units.</summary>
    private readonly double _scale;
    private IDisposable? _clip;

    /// <param name="size">In the figure's units.</param>
    public PngCanvas(OxySize size, double millimetres)
    {
        var width = (int)Math.Round(millimetres / 25.4 * Dpi);
        _scale = width / size.Width;
        _image = new(width, (int)Math.Round(size.Height * _scale), Colour(OxyColors.White));
        _canvas = new(_image, PrintFont.Regular.Outlines);
    }

    /// <summary>The characters that were to be drawn, and that the font does not have.</summary>
    public HashSet<string> Lacking { get; } = [];

    public byte[] ToPng() =>
        OfficePngWriter.Encode(
            _image,
            new OfficePngEncodeOptions
            {
                DpiX = Dpi,
                DpiY = Dpi,
                WritePhysicalResolution = true,
            }
        );

    public override void DrawLine(
        IList<ScreenPoint> points,
        OxyColor stroke,
        double thickness,
        EdgeRenderingMode edgeRenderingMode,
        double[]? dashArray,
        LineJoin lineJoin
    )
    {
        if (points.Count < 2 || !stroke.IsVisible() || thickness <= 0)
            return;
        var width = thickness * _scale;
        if (dashArray is null)
            _canvas.DrawPolyline(Pixels(points), Colour(stroke), width);
        else
            _canvas.DrawPatternedPolyline(
                Pixels(points),
                Colour(stroke),
                width,
                // Its round ends take a width from each gap.
                [.. dashArray.Select((dash, i) => (DashStretch * dash + (i % 2 == 0 ? -1 : 1)) * width)],
                resetDashPatternForEachSegment: false
            );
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
            _canvas.FillPolygonsNonZero([Pixels(points)], Colour(fill));
        DrawLine([.. points, points[0]], stroke, thickness, edgeRenderingMode, dashArray, lineJoin);
    }

    protected override void DrawTextLine(TextLine line)
    {
        var font = PrintFont.Of(line.IsBold);
        Lacking.UnionWith(font.Lacking(line.Text));
        var (outlines, size) = (font.Outlines, line.Size * _scale);
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(line.Degrees));
        // About the pivot, and in pixels, as the curves are flattened for their size.
        var contours = outlines.GetTextContours(
            line.Text,
            (line.Left(outlines.Measure(line.Text, line.Size)) - line.Pivot.X) * _scale,
            (line.Baseline - line.Pivot.Y) * _scale - outlines.BaselineOffset(size),
            size
        );
        _canvas.FillPolygonsNonZero(
            contours.ConvertAll(contour => contour.ConvertAll(Turned)),
            Colour(line.Colour)
        );

        OfficePoint Turned(OfficePoint p) =>
            new(line.Pivot.X * _scale + p.X * cos - p.Y * sin, line.Pivot.Y * _scale + p.X * sin + p.Y * cos);
    }

    protected override void SetClip(OxyRect clippingRectangle)
    {
        var box = clippingRectangle;
        _clip = _canvas.PushClipRectangle(
            box.Left * _scale,
            box.Top * _scale,
            box.Width * _scale,
            box.Height * _scale
        );
    }

    protected override void ResetClip() => _clip?.Dispose();

    private static OfficeColor Colour(OxyColor colour) =>
        OfficeColor.FromRgba(colour.R, colour.G, colour.B, colour.A);

    private OfficePoint[] Pixels(IList<ScreenPoint> points) =>
        [.. points.Select(point => new OfficePoint(Bounded(point.X) * _scale, Bounded(point.Y) * _scale))];
}
