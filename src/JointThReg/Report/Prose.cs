using System.Globalization;
using JointThReg.Analysis;
using JointThReg.Analysis.Curves;
using JointThReg.Report.Plots;
using JointThReg.Specification;

namespace JointThReg.Report;

/// <summary>Small pieces of the report's sentences.</summary>
internal static class Prose
{
    public static string Capital(string text) => text is [] ? text : char.ToUpperInvariant(text[0]) + text[1..];

    /// <summary>"a, b and c".</summary>
    public static string List(IEnumerable<string> items) =>
        items.ToArray() is { Length: > 1 } all
            ? $"{string.Join(", ", all[..^1])} and {all[^1]}"
            : items.FirstOrDefault("");

    /// <summary>What the event time is called: its column, or for dates "time (years from birth)".</summary>
    public static string Clock(this DataSpec data) =>
        data.OriginColumn is null ? data.EventTime : $"time ({data.EventTimeLabel})";

    public static string Origin(DataSpec data, string column) =>
        data.OriginColumn is { } date ? $"each subject's {date}" : $"{column} = {Number(data.Origin)}";

    /// <summary>A number that the user gave, or one that needs no interval, to so many figures.</summary>
    public static string Number(double value, int figures = 10) =>
        PlotAxis.Label(
            double.Parse(
                value.ToString($"G{figures}", CultureInfo.InvariantCulture),
                CultureInfo.InvariantCulture
            )
        );

    /// <summary>The posterior mean; where some draws are infinite there is none, and it is the posterior median.</summary>
    public static double Centre(this Estimate estimate) =>
        double.IsNaN(estimate.Mean) ? estimate.Median : estimate.Mean;

    public static Rounding Rounded(this Estimate estimate) =>
        Rounding.For(estimate.Lower, estimate.Upper, estimate.Centre());

    public static string WithInterval(this Estimate estimate) =>
        double.IsNaN(estimate.Lower)
            ? "–"
            : estimate.Rounded().Format(estimate.Centre(), estimate.Lower, estimate.Upper);

    /// <summary>What a difference compares: "one SD higher amh slope", "sex = m against f".</summary>
    public static string Comparison(TermProfiles term, Contrast contrast) =>
        !term.IsLowAndHigh ? $"{term.Label} = {contrast.Profile.Level} against {contrast.Reference.Level}"
        : term.Term == term.Label ? $"One SD ({Number(contrast.Value, 3)}) higher {term.Label}"
        : $"One SD higher {term.Label}";
}
