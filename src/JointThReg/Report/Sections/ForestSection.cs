using JointThReg.Analysis;
using JointThReg.Analysis.Curves;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Report.Pages;
using JointThReg.Report.Plots;
using JointThReg.Specification;

namespace JointThReg.Report.Sections;

/// <summary>Forest plots of the differences in median time, and of the coefficients behind them.</summary>
internal static class ForestSection
{
    public const int RowsInPanel = 24;

    public static Section? Of(ReportInput input) =>
        input.Shape.Terms.All(term => term.Parts == 0)
            ? null
            : new Section("forest", "Profiles and coefficients")
                .Figures(Differences(input))
                .Figures(Coefficients(input));

    private static IEnumerable<Figure> Differences(ReportInput input)
    {
        var time = ShownTime.OfEvent(input.Spec);
        List<Row> rows =
        [
            .. input.Results.Medians.SelectMany(term =>
                term.Term.Contrasts.Zip(term.Differences, (contrast, difference) =>
                    Difference(term.Term, contrast, difference, time)
                )
            ),
        ];
        if (rows.All(row => double.IsNaN(row.Estimate.Mean)))
            return [];
        var caption =
            "For an average subject with one term moved: posterior means and 95% intervals. To the right of the dashed line, the event comes later."
            + (
                rows.Any(row => row.Label.EndsWith(MediansSection.Dagger, StringComparison.Ordinal))
                    ? $" † Over the draws in which both medians are finite; not shown if those are under {Rounding.Percent(Measure.LeastFiniteShare)}."
                    : ""
            )
            + (
                input.Results.Medians.Any(term => term.Differences.Any(one => one.IsBeyondFollowUp))
                    ? " ‡ A median lies beyond follow-up."
                    : ""
            );
        Panel[] panels =
        [
            .. rows.Chunk(RowsInPanel)
                .Select(part => Forest("", $"Difference in median {time.Title}", part, 260)),
        ];
        return new Figure("forest", "Differences in the profiles' median times", caption, panels)
        {
            PanelHeight = Height(rows.Count),
        }.InParts(1);
    }

    private static Row Difference(
        TermProfiles term,
        Contrast contrast,
        ProfileEstimate difference,
        ShownTime time
    ) =>
        new(
            Prose.Comparison(term, contrast)
                + (difference.IsBeyondFollowUp ? MediansSection.Beyond : "")
                + (difference.FiniteShare < 1 ? MediansSection.Dagger : ""),
            difference.Posterior.Times(time.Factor)
        );

    private static IEnumerable<Figure> Coefficients(ReportInput input)
    {
        var (shape, panels) = (input.Shape, new List<Panel>());
        foreach (var cause in shape.Causes)
        foreach (
            var columns in Enumerable
                .Range(1, shape.Terms.Count)
                .Where(k => shape.Terms[k - 1].Parts != 0)
                .Chunk(RowsInPanel)
        )
        {
            panels.Add(Part(Family.Alpha, "Effect on log y0", columns, cause));
            panels.Add(Part(Family.Eta, "Effect on the drift", columns, cause));
        }
        const string Caption =
            "Posterior means and 95% intervals, for one SD of a term or for a level against its reference. "
            + "A larger start y0 or drift delays the event. The two can offset each other, so judge a term by its effects.";
        return new Figure("coefficients", "Coefficients of the event model", Caption, panels)
        {
            Columns = 2,
            PanelHeight = Height(shape.Terms.Count),
        }.InParts(1);

        Panel Part(Family family, string title, int[] columns, CauseShape cause) =>
            Forest(
                cause.Prefix + title,
                family.Name,
                Array.ConvertAll(columns, column =>
                    Coefficient(input, shape.CoefficientOf(family, column, cause), shape.Terms[column - 1])
                ),
                130
            );
    }

    /// <param name="variable">Null if this part of the model leaves the term out.</param>
    private static Row Coefficient(ReportInput input, Variable? variable, EventTerm term)
    {
        var (label, unit) = (term.Labelled(input.Shape, input.Spec.Labels), 1.0);
        if (term.Kind == TermKind.Covariate && !input.Shape.Covariates[term.Source].IsCategory)
        {
            var column = ColumnSummary.Of(input.Cohort, term.Index);
            unit = column.IsTwoValued ? column.Max - column.Min : column.Sd;
            label += $", per {Prose.Number(unit, 3)}";
        }
        if (term.Kind == TermKind.Interaction)
            label += ", per unit";
        if (variable is null)
            return new(label, Estimate.Of([]));
        var summary = input.SummaryOf(variable);
        return new(
            label,
            new(unit * summary.Mean, unit * summary.Lower, unit * summary.Median, unit * summary.Upper)
        );
    }

    public static double Height(int rows) => 50 + 28 * Math.Min(rows, RowsInPanel);

    public static Panel Forest(string title, string axis, Row[] rows, double labelWidth, double share = 1)
    {
        var panel = new Panel(title, axis) { Share = share };
        panel.Y.Categories([.. rows.Select(row => row.Label)], labelWidth);
        panel.VerticalLine(0, Pen.Reference);
        for (var i = 0; i < rows.Length; i++)
        {
            var pen = rows[i].Pen ?? Palette.Series(0);
            panel.Line([rows[i].Estimate.Lower, rows[i].Estimate.Upper], [i, i], pen);
            panel.Points([rows[i].Estimate.Centre], [i], pen);
        }
        return panel;
    }

    public sealed record Row(string Label, Estimate Estimate, Pen? Pen = null);
}
