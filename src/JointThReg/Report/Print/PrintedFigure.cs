using System.Text;
using JointThReg.Report.Plots;
using OxyPlot;

namespace JointThReg.Report.Print;

/// <summary>A figure in the three formats that journals take. It is laid out for its width, so its lettering keeps its size,
/// and is shrunk only below <see cref="Figure.LeastWidth"/>.</summary>
internal sealed class PrintedFigure
{
    /// <summary>Makes the lettering about 8 points, and that of the ticks 7.</summary>
    private const double UnitsPerMillimetre = 4;

    public PrintedFigure(Figure figure, double millimetres)
    {
        var (svg, width) = (
            new SvgCanvas(figure.Name),
            Math.Max(figure.LeastWidth, UnitsPerMillimetre * millimetres)
        );
        var size = new OxySize(width, figure.Draw(svg, width));
        using var pdf = new PdfCanvas(figure.Title, size, millimetres);
        var png = new PngCanvas(size, millimetres);
        figure.Draw(pdf, width);
        figure.Draw(png, width);
        (Figure, Millimetres) = (figure, new(millimetres, millimetres * size.Height / width));
        (Svg, Pdf, Png) = (
            svg.ToSvg(figure.Title, width, size.Height, millimetres),
            pdf.ToPdf(),
            png.ToPng()
        );
        (Lacking, Points) = (png.Lacking, PlotText.Size * millimetres / width * 72 / 25.4);
    }

    public Figure Figure { get; }

    public OxySize Millimetres { get; }

    public string Svg { get; }

    public byte[] Pdf { get; }

    public byte[] Png { get; }

    /// <summary>Characters that are wrong in the PDF and the PNG, as the font does not have them.</summary>
    public IReadOnlySet<string> Lacking { get; }

    /// <summary>The size of the lettering in print.</summary>
    public double Points { get; }

    public IEnumerable<(string Name, byte[] Bytes)> Files =>
        [
            ($"{Figure.Name}.svg", Encoding.UTF8.GetBytes(Svg)),
            ($"{Figure.Name}.pdf", Pdf),
            ($"{Figure.Name}.png", Png),
        ];
}
