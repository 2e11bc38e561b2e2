using JointThReg.Analysis.Curves;
using JointThReg.Fitting;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Report.Plots;
using OxyPlot;

namespace JointThReg.Report.Sections;

/// <summary>For each category and two-valued covariate, the standardised curve of each level over its Kaplan–Meier estimate.</summary>
internal static class ArmCurves
{
    public static IEnumerable<Figure> Of(ReportInput input)
    {
        var draws = new PopulationDraws(input.Shape, input.Posterior.Chains);
        var grid = TimeGrid.Of(input.Cohort);
        double[] times = [.. grid.Where((_, i) => i % 2 == 0 || i == grid.Length - 1)];
        List<Panel> panels =
        [
            .. from term in new CohortProfiles(input.Cohort).Standard()
            where term is { Kind: TermKind.Covariate, IsLowAndHigh: false }
            let curves = SurvivalCurves
                .Standardised(input.Cohort, term, draws, times)
                .ToLookup(curve => curve.Cause)
            from cause in input.Shape.Causes
            from arms in Subgroup
                .Of(input.Cohort, term)
                .Zip(curves[cause.Name])
                .Chunk(CurvesSection.LevelsInPanel)
            select Panel(input, term, cause, arms),
        ];
        var estimate = input.Shape.HasCauses ? "Aalen–Johansen" : "Kaplan–Meier";
        var caption =
            $"Smooth curves, with 95% intervals: the model, with everybody given that level. Steps: {estimate} among the subjects who have it. "
            + "The two should agree where the groups are otherwise alike, as in a randomised trial; elsewhere the steps also carry the groups' other differences."
            + (
                input.Cohort.Subjects.Any(subject => subject.Entry > 0)
                    ? " With delayed entry the steps start at the first entry, and the curves at the origin."
                    : ""
            )
            + (
                input.Shape.TimeVarying.Count > 0
                    ? " The curves hold the time-varying covariates at their values at the origin, and the steps do not."
                    : ""
            )
            + (
                input.Data.EventTimeLower is null
                    ? ""
                    : " The steps put each event at the middle of its interval."
            );
        return new Figure("arms", $"Standardised curves over {estimate}, by group", caption, panels)
        {
            Columns = panels.Count == 1 ? 1 : 2,
            PanelHeight = panels.Count == 1 ? 300 : 220,
        }.InParts(2);
    }

    private static Panel Panel(
        ReportInput input,
        TermProfiles term,
        CauseShape cause,
        (Subgroup Group, SurvivalCurve Curve)[] arms
    )
    {
        var plot = new SurvivalPanel(
            term.Label,
            input.Spec,
            arms[0].Curve.Times[0],
            arms[0].Curve.Times[^1],
            cause.Name
        );
        foreach (var (i, (group, curve)) in arms.Index())
        {
            var pen = Palette.Series(i);
            plot.Curve(curve, pen);
            plot.Observed(
                group.Level.Label,
                group.Members.Subjects,
                pen with
                {
                    Dashes = LineStyle.Solid,
                    Width = 0.9,
                },
                input.Shape.HasCauses ? cause.Index : null
            );
            plot.Panel.Key.Add(new(group.Level.Label, pen, KeyMark.LineWithBand));
        }
        return plot.Panel;
    }
}
