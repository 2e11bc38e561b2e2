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
        var (model, data, dashed) = (
            Palette.Series(0),
            new Pen(Palette.Ink, Width: 1.1),
            new Pen(Palette.Vermilion, LineStyle.Dash)
        );
        var (shape, estimate) = (input.Shape, input.Shape.HasCauses ? "Aalen–Johansen" : "Kaplan–Meier");
        List<SurvivalCurve> curves = shape.HasCauses
            ? [.. input.Results.Incidence.GroupBy(curve => curve.Cause, (_, own) => own.Last())]
            : [input.Results.Curves[^1]];
        var hasLateEntry = input.Cohort.Subjects.Any(subject => subject.Entry > 0);
        var expected = hasLateEntry || shape.TimeVarying.Count > 0 ? Expected(input, curves[0].Times) : null;
        List<KeyEntry> key =
        [
            new("Model, with 95% interval", model, KeyMark.LineWithBand),
            new(estimate, data),
            .. expected is null ? [] : new KeyEntry[] { new($"Expected {estimate}", dashed) },
        ];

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
                shape.TimeVarying.Count > 0
                    ? ", with the time-varying covariates held at their values at the origin"
                    : ""
            )
            + (
                expected is null ? ", so the two should agree. "
                : hasLateEntry
                    ? $". Compare {estimate} with the dashed curve, which is what the model expects of it: it starts at the first entry, follows those at risk, and is unsteady where few have entered. "
                : $". Compare {estimate} with the dashed curve, which follows those at risk on their own paths. "
            )
            + $"The band is the model's own uncertainty: {estimate} has more, above all where few subjects remain."
            + (
                input.Data.EventTimeLower is null
                    ? ""
                    : $" {estimate} puts each event at the middle of its interval, and is only a rough guide."
            )
            + (EventNotes.Rivals(input.Cohort) is { } rivals ? " " + rivals : "");
        return new Section("population", "Population curve").Figures(
            new Figure(
                "population",
                $"The population curve over {estimate}",
                caption,
                [.. curves.Select(Panel)]
            )
            {
                Columns = Math.Min(2, curves.Count),
                PanelHeight = shape.HasCauses ? 240 : 300,
                Key = key,
            }
        );

        Panel Panel(SurvivalCurve curve, int c)
        {
            var plot = new SurvivalPanel("", input.Spec, curve.Times[0], curve.Times[^1], curve.Cause);
            plot.Curve(curve, model);
            plot.Observed("", input.Cohort.Subjects, data, shape.HasCauses ? c : null);
            if (expected is not null)
                plot.Line(curve.Times, expected[c], dashed);
            return plot.Panel;
        }
    }

    /// <summary>Survival, or with competing causes each one's incidence.</summary>
    private static double[][] Expected(ReportInput input, IReadOnlyList<double> grid)
    {
        var draws = new PopulationDraws(input.Shape, input.Posterior.Chains).Thin(Draws);
        double[] times = [.. grid.Select(time => time - input.Data.Origin)];
        return !input.Shape.HasRichEvent ? [ExpectedKaplanMeier.Of(input.Cohort, draws, times)]
            : input.Shape.HasCauses ? ExpectedIncidence.Of(input.Cohort, draws, times)
            : [Standardisation.Complement(ExpectedIncidence.Of(input.Cohort, draws, times)[0])];
    }
}
