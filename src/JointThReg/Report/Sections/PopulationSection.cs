using JointThReg.Analysis.Curves;
using JointThReg.Fitting;
using JointThReg.Report.Pages;
using JointThReg.Report.Plots;
using JointThReg.Specification;
using OxyPlot;

namespace JointThReg.Report.Sections;

/// <summary>The model's population curve over the Kaplan–Meier estimate.</summary>
internal static class PopulationSection
{
    private const int Draws = 8;

    public static Section Of(ReportInput input)
    {
        var (curve, model, data) = (
            input.Results.Curves[^1],
            Palette.Series(0),
            new Pen(Palette.Ink, Width: 1.1)
        );
        var (plot, origin) = (
            new SurvivalPanel("", input.Spec, curve.Times[0], curve.Times[^1]),
            input.Data.Origin
        );
        plot.Curve(curve, model);
        plot.Observed("", input.Cohort.Subjects, data);

        List<KeyEntry> key =
        [
            new("Model, with 95% interval", model, KeyMark.LineWithBand),
            new("Kaplan–Meier", data),
        ];
        var hasLateEntry = input.Cohort.Subjects.Any(subject => subject.Entry > 0);
        if (hasLateEntry)
        {
            var (pen, draws) = (
                new Pen(Palette.Vermilion, LineStyle.Dash),
                new PopulationDraws(input.Shape, input.Posterior.Chains).Thin(Draws)
            );
            plot.Line(
                curve.Times,
                ExpectedKaplanMeier.Of(input.Cohort, draws, [.. curve.Times.Select(time => time - origin)]),
                pen
            );
            key.Add(new("Expected Kaplan–Meier", pen));
        }

        var caption =
            (input.Shape.Markers.Count > 0, input.Shape.Covariates.Count > 0) switch
            {
                _ when input.Method != FitMethod.Joint =>
                    "The model's curve is averaged over the subjects' first-stage estimates and any covariates",
                _ when input.Shape.Subject.Frailty is not null =>
                    "The model's curve is averaged over the frailty and any markers and covariates",
                (true, true) =>
                    "The model's curve is averaged over the markers' distribution and the cohort's covariates",
                (true, false) => "The model's curve is averaged over the markers' distribution",
                (false, true) => "The model's curve is averaged over the cohort's covariates",
                _ => "The model has one curve for all subjects",
            }
            + (
                hasLateEntry
                    ? ". Compare Kaplan–Meier with the dashed curve, which is what the model expects of it: it starts at the first entry, follows those at risk, and is unsteady where few have entered. "
                    : ", so the two should agree. "
            )
            + "The band is the model's own uncertainty: Kaplan–Meier has more, above all where few subjects remain."
            + (
                input.Data.EventTimeLower is null
                    ? ""
                    : " Kaplan–Meier puts each event at the middle of its interval, and is only a rough guide."
            );
        return new Section("population", "Population curve").Figures(
            new Figure("population", "The population curve over Kaplan–Meier", caption, [plot.Panel])
            {
                PanelHeight = 300,
                Key = key,
            }
        );
    }
}
