using OxyPlot;

namespace JointThReg.Report.Plots;

/// <summary>Okabe and Ito's colours, which readers with any common colour blindness can tell apart.</summary>
internal static class Palette
{
    public static readonly OxyColor Blue = OxyColor.FromRgb(0x00, 0x72, 0xb2);
    public static readonly OxyColor Vermilion = OxyColor.FromRgb(0xd5, 0x5e, 0x00);
    public static readonly OxyColor Green = OxyColor.FromRgb(0x00, 0x9e, 0x73);
    public static readonly OxyColor Purple = OxyColor.FromRgb(0xcc, 0x79, 0xa7);
    public static readonly OxyColor Orange = OxyColor.FromRgb(0xe6, 0x9f, 0x00);
    public static readonly OxyColor Sky = OxyColor.FromRgb(0x56, 0xb4, 0xe9);
    public static readonly OxyColor Ink = OxyColor.FromRgb(0x22, 0x22, 0x22);
    public static readonly OxyColor Grey = OxyColor.FromRgb(0x77, 0x77, 0x77);
    public static readonly OxyColor Grid = OxyColor.FromRgb(0xe8, 0xe8, 0xe8);

    private static readonly Pen[] _series =
    [
        new(Blue),
        new(Vermilion, LineStyle.Dash, MarkerType.Square),
        new(Green, LineStyle.DashDot, MarkerType.Triangle),
        new(Purple, LineStyle.Dot, MarkerType.Diamond),
        new(Orange, LineStyle.LongDash),
        new(Sky, LineStyle.DashDotDot, MarkerType.Square),
    ];

    /// <summary>Series differ in dashes and symbol too, so that they survive a black-and-white print.</summary>
    public static Pen Series(int index) => _series[index % _series.Length];
}
