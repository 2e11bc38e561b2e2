using OxyPlot;

namespace JointThReg.Report.Plots;

/// <summary>How one series looks.</summary>
internal sealed record Pen(
    OxyColor Colour,
    LineStyle Dashes = LineStyle.Solid,
    MarkerType Symbol = MarkerType.Circle,
    double Width = 1.6
)
{
    /// <summary>For a line that marks a value to compare with, such as zero.</summary>
    public static Pen Reference { get; } = new(Palette.Grey, LineStyle.Dash, Width: 1);

    /// <summary>For bands, which may overlap.</summary>
    public OxyColor Tint => OxyColor.FromAColor(56, Colour);

    public OxyColor BarFill => OxyColor.FromAColor(150, Colour);
}
