using JointThReg.Analysis.Curves;
using JointThReg.Report.Pages;
using JointThReg.Report.Plots;
using JointThReg.Specification;

namespace JointThReg.Report.Sections;

internal static class CurvesSection
{
    /// <summary>More bands than this cannot be told apart.</summary>
    public const int LevelsInPanel = 4;

    public static Section Of(ReportInput input) =>
        input.Shape.HasCauses
            ? new Section("curves", "Incidence curves of the profiles").Figures(
                input
                    .Results.Incidence.GroupBy(curve => curve.Cause)
                    .SelectMany((own, c) => Figures(input, [.. own], $"incidence-{c + 1}"))
            )
            : new Section("curves", "Survival curves of the profiles").Figures(
                Figures(input, input.Results.Curves, "survival")
            );

    private static IEnumerable<Figure> Figures(
        ReportInput input,
        IReadOnlyList<SurvivalCurve> curves,
        string name
    )
    {
        var cause = curves[0].Cause;
        // By position, as a covariate may be called "average" or "population".
        var (panels, first) = (new List<Panel>(), 0);
        foreach (var (term, _, differences) in input.Results.Medians)
        {
            if (differences.Count > 0 || input.Results.Medians.Count == 1)
                panels.AddRange(
                    Enumerable
                        .Range(0, term.Profiles.Count)
                        .Chunk(LevelsInPanel)
                        .Select(levels => Panel(input, curves, term, first, levels))
                );
            first += term.Profiles.Count;
        }
        var (from, to) = Window(input.Results.Curves.Take(first).ToList());
        var clock = ShownTime.OfEvent(input.Spec);
        panels.ForEach(panel => panel.X.Range(clock.Of(from), clock.Of(to)));
        var caption =
            $"The probability of {(cause == "" ? "no event yet" : $"{cause} by then, before any other cause")}, with 95% intervals, for an average subject"
            + (
                input.Results.Medians.Count == 1
                    ? "."
                    : " with one term moved. Low and high are half an SD below and above the term's mean."
            );
        var figure = new Figure(
            name,
            cause == "" ? "Survival curves" : $"Cumulative incidence of {cause}",
            caption,
            panels
        )
        {
            Columns =
                panels.Count is 1 ? 1
                : panels.Count is 2 or 4 ? 2
                : 3,
            PanelHeight = panels.Count == 1 ? 280 : 180,
        };
        return figure.InParts(3);
    }

    /// <summary>The times at which some curve moves: sharply timed events would otherwise be one vertical line.</summary>
    private static (double From, double To) Window(List<SurvivalCurve> curves)
    {
        var times = curves[0].Times;
        var (first, last) = (0, times.Count - 1);
        while (first + 2 < last && curves.All(curve => curve.Survival[first + 2].Lower > 0.9995))
            first++;
        while (last - 2 > first && curves.All(curve => curve.Survival[last - 2].Upper < 0.0005))
            last--;
        // Curves that start falling soon keep their origin, and those that never fall keep their whole range.
        return (
            times[first < last / 4 || curves.All(curve => curve.Survival[last].Lower > 0.9) ? 0 : first],
            times[last]
        );
    }

    private static Panel Panel(
        ReportInput input,
        IReadOnlyList<SurvivalCurve> curves,
        TermProfiles term,
        int first,
        int[] levels
    )
    {
        var times = curves[first].Times;
        var plot = new SurvivalPanel(term.Label, input.Spec, times[0], times[^1], curves[first].Cause);
        foreach (var level in levels)
        {
            var (profile, pen) = (term.Profiles[level], Palette.Series(level % LevelsInPanel));
            plot.Curve(curves[first + level], pen);
            if (term.Profiles.Count > 1)
                plot.Panel.Key.Add(new(MediansSection.LevelName(term, profile), pen, KeyMark.LineWithBand));
        }
        return plot.Panel;
    }
}
