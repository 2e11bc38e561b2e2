using OxyPlot;

namespace JointThReg.Report.Plots;

/// <summary>A line of text that is aligned to its pivot's X, set on its baseline, and then turned clockwise about the pivot.</summary>
internal sealed record TextLine(
    string Text,
    ScreenPoint Pivot,
    double Baseline,
    HorizontalAlignment Alignment,
    double Degrees,
    double Size,
    bool IsBold,
    OxyColor Colour
)
{
    /// <summary>Where text of this width starts.</summary>
    public double Left(double width) => Pivot.X - width * ((int)Alignment + 1) / 2;
}
