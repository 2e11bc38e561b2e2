using System.Buffers.Binary;
using System.Xml.Linq;
using JointThReg.Report.Plots;
using JointThReg.Report.Print;
using OfficeIMO.Drawing;
using UglyToad.PdfPig;

namespace JointThReg.Tests.Report;

public class PrintedFigureTests
{
    private const string Label = "Größe ≥ 2 µg/L, ×10⁹ β-ХГЧ <b>";

    [Fact]
    public void Every_format_has_the_chosen_width_and_the_label()
    {
        var printed = Print(Label);

        var svg = XDocument.Parse(printed.Svg).Root;
        Assert.Equal("85mm", svg.Attribute("width").Value);
        Assert.Contains(Label, svg.Value);

        using var pdf = PdfDocument.Open(printed.Pdf);
        var page = pdf.GetPage(1);
        Assert.Equal(85, page.Width / 72 * 25.4, 0.01);
        Assert.Contains(Label, page.Text);
        Assert.Equal(7.8, page.Letters.Single(letter => letter.Value == "≥").PointSize, 0.1);

        // 85 mm at 300 dots an inch, which are 11,811 a metre.
        Assert.Equal(1004, After("IHDR"u8));
        Assert.Equal(11_811, After("pHYs"u8));
        Assert.Empty(printed.Lacking);

        int After(ReadOnlySpan<byte> chunk) =>
            BinaryPrimitives.ReadInt32BigEndian(printed.Png.AsSpan(printed.Png.AsSpan().IndexOf(chunk) + 4));
    }

    [Fact]
    public void The_image_has_ink_wherever_the_PDF_has_a_letter_and_the_line_where_its_data_are()
    {
        var printed = Print(Label);

        using var pdf = PdfDocument.Open(printed.Pdf);
        Assert.True(OfficePngReader.TryDecode(printed.Png, out var image));
        var (page, scale) = (pdf.GetPage(1), image.Width / pdf.GetPage(1).Width);
        Assert.All(page.Letters.Where(letter => letter.Value != " "), letter =>
            Assert.Contains(Pixels(letter.BoundingBox), pixel => pixel.R < 100)
        );
        var line = page.Paths.Single(path => path.StrokeColor?.ToRGBValues() is (< 0.01, _, > 0.6));
        var middle = line.GetBoundingRectangle().Value.Centroid;
        Assert.Equal(OfficeColor.FromRgb(0x00, 0x72, 0xb2), Pixel(middle.X, middle.Y));

        OfficeColor Pixel(double x, double y) =>
            image.GetPixel((int)(x * scale), (int)((page.Height - y) * scale));

        IEnumerable<OfficeColor> Pixels(UglyToad.PdfPig.Core.PdfRectangle box) =>
            from across in Enumerable.Range(1, 9)
            from up in Enumerable.Range(1, 9)
            select Pixel(
                double.Lerp(box.BottomLeft.X, box.TopRight.X, across / 10.0),
                double.Lerp(box.BottomLeft.Y, box.TopRight.Y, up / 10.0)
            );
    }

    [Fact]
    public void A_character_that_the_font_lacks_is_named() => Assert.Equal(["血"], Print("血 ≥").Lacking);

    private static PrintedFigure Print(string label)
    {
        var panel = new Panel(label, "time", "value");
        panel.Line([0, 1], [0, 1], Palette.Series(0));
        return new(new("figure", "Title", "", [panel]), 85);
    }
}
