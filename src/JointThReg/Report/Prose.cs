using System.Globalization;
using JointThReg.Analysis;
using JointThReg.Analysis.Curves;
using JointThReg.Report.Plots;
using JointThReg.Specification;

namespace JointThReg.Report;

/// <summary>Small pieces of the report's sentences.</summary>
internal static class Prose
{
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

    /// <summary>A time on the user's clock: "5 years", "age 52 years", or with no unit known "futime 4100".</summary>
    public static string When(this ModelSpec spec, double time, int figures = 6)
    {
        var shown = ShownTime.OfEvent(spec);
        var (value, whole) = (shown.Of(time), (int)Math.Log10(Math.Abs(shown.Of(time)) + 1) + 1);
        var number = Number(value, Math.Max(figures, whole));
        return shown.Unit is not { } unit
            ? $"{shown.Name} {number}"
            : $"{(spec.Data.Origin == 0 ? "" : shown.Name + " ")}{number} {(number == "1" ? unit.Name()[..^1] : unit.Name())}";
    }

    /// <summary>The origin, where a marker's intercept is its level.</summary>
    public static string Start(ModelSpec spec) =>
        spec.Data.Origin == 0 ? "time 0"
        : spec.TimeUnit is null ? $"{ShownTime.OfVisits(spec).Name} {Number(spec.Data.Origin)}"
        : spec.When(spec.Data.Origin);

    /// <summary>For the start of a sentence or a heading that begins with our own words.</summary>
    public static string Capital(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    public static Rounding Rounded(this Estimate estimate) =>
        Rounding.For(estimate.Lower, estimate.Upper, estimate.Centre);

    public static string WithInterval(this Estimate estimate) =>
        double.IsNaN(estimate.Lower)
            ? "–"
            : estimate.Rounded().Format(estimate.Centre, estimate.Lower, estimate.Upper);

    /// <summary>What a difference compares: "one SD higher amh slope", "sex = m against f".</summary>
    public static string Comparison(TermProfiles term, Contrast contrast) =>
        (
            contrast.Less is not null ? $"{term.Label}, {contrast.Level}"
            : !term.IsLowAndHigh
                ? $"{term.Label} = {contrast.Profile.Label} against {contrast.Reference.Label}"
            : term.IsCovariate ? $"One SD ({Number(contrast.Value, 3)}) higher {term.Label}"
            : $"One SD higher {term.Label}"
        ) + (term.Cause == "" ? "" : $" ({term.Cause})");
}
