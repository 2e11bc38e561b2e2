using JointThReg.Analysis;
using JointThReg.Analysis.Checks;
using JointThReg.Data;
using JointThReg.Numerics;
using JointThReg.Report.Pages;
using JointThReg.Report.Plots;
using JointThReg.Sampling;
using JointThReg.Specification;
using OxyPlot;

namespace JointThReg.Report.Sections;

/// <summary>A few subjects' measurements with their fitted trajectories. They are numbered afresh: no id is shown.</summary>
internal static class TrajectoriesSection
{
    private const int Steps = 24;

    private static readonly Pen _fit = Palette.Series(0);
    private static readonly Pen _mean = new(Palette.Grey, LineStyle.Dash, Width: 1.2);
    private static readonly Pen _observed = new(Palette.Ink);
    private static readonly Pen _censored = new(Palette.Vermilion, LineStyle.Dot, MarkerType.Diamond, 1.2);

    public static Section? Of(ReportInput input, int count)
    {
        if (count == 0 || input.Shape.Markers.Count == 0)
            return null;
        var subjects = input.Cohort.Subjects;
        var least = Math.Min(3, subjects.Max(subject => subject.Visits.Length));
        int[] eligible =
        [
            .. Enumerable.Range(0, subjects.Count).Where(i => subjects[i].Visits.Length >= least),
        ];
        var random = new SeededRandom(input.Run.Seed, RandomStream.Trajectories);
        Array.Sort(Array.ConvertAll(eligible, _ => random.NextDouble()), eligible);
        int[] sample = [.. eligible.Take(count)];
        return new Section("trajectories", "Sample trajectories")
            .Paragraph(
                $"{Spelling.Count(sample.Length, "subject")} drawn at random from those with {least} or more visits. These are participants' own measurements; 'jthr report --trajectories 0' leaves them out."
            )
            .Figures(
                Enumerable
                    .Range(0, input.Shape.Markers.Count)
                    .SelectMany(q => Figure(input, sample, q).InParts(4))
            );
    }

    private static Figure Figure(ReportInput input, int[] sample, int q)
    {
        var (marker, hasBand) = (input.Shape.Markers[q], input.Draws.Length >= PredictiveChecks.FewDraws);

        double[] times =
        [
            .. sample
                .SelectMany(i => input.Cohort.Subjects[i].Visits)
                .Select(visit => Shown(input, visit.Time)),
        ];
        var (shown, panels) = (new List<double>(), new List<Panel>());
        foreach (var subject in sample)
        {
            var panel = new Panel(
                $"Sample {panels.Count + 1}",
                ShownTime.OfVisits(input.Spec).Title,
                input.Spec.Labels.WithUnit(marker.Column)
            );
            panel.X.Reaches.AddRange(times.Min(), times.Max());
            AddFit(panel, input, subject, q, hasBand, shown);
            AddValues(panel, input, subject, q, shown);
            panels.Add(panel);
        }

        // One scale for all, so that subjects can be compared.
        MarkerTicks.Fit(marker.Transform, shown, panels);

        List<KeyEntry> key =
        [
            new("Measured", _observed, KeyMark.Symbol),
            new("Own trajectory", _fit, hasBand ? KeyMark.LineWithBand : KeyMark.Line),
            new("Population mean", _mean),
        ];
        if (input.Counts.Markers[q].BelowLimit + input.Counts.Markers[q].AboveLimit > 0)
            key.Add(new("Censored, at its limit", _censored, KeyMark.Symbol));
        if ((marker.Limit ?? marker.UpperLimit) is not null)
            key.Add(new("Limit", _censored));
        var caption =
            $"Each subject's mean trajectory{(hasBand ? ", with its 95% interval" : "")}. The spread of the measurements about it is the subject's variability"
            + (marker.VarianceCovariates.Count > 0 ? ", times what the variance covariates give." : ".")
            + (
                input.Shape.IsSerial
                    ? " The serially correlated part of the residuals is not drawn, so neighbouring values may lie to one side."
                    : ""
            )
            + (
                marker.Transform == MarkerTransform.None
                    ? ""
                    : $" The axis is in the data's units, on the {marker.Transform.Name()} scale."
            );
        return new(
            $"marker{q + 1}-trajectories",
            $"Trajectories of {input.Spec.Labels.Of(marker.Column)}",
            caption,
            panels
        )
        {
            Columns = 3,
            Key = key,
        };
    }

    private static double Shown(ReportInput input, double elapsed) =>
        ShownTime.OfVisits(input.Spec).Of(input.Data.Origin + elapsed);

    private static void AddFit(
        Panel panel,
        ReportInput input,
        int subject,
        int q,
        bool hasBand,
        List<double> shown
    )
    {
        var (visits, draws) = (input.Cohort.Subjects[subject].Visits, input.Draws);
        double[] grid =
        [
            .. Enumerable
                .Range(0, Steps + 1)
                .Select(i => double.Lerp(visits[0].Time, visits[^1].Time, (double)i / Steps)),
        ];
        var clock = Array.ConvertAll(grid, time => Shown(input, time));
        var own = Array.ConvertAll(grid, time =>
            Estimate.Of(Array.ConvertAll(draws, draw => draw.Mean(subject, q, time, Covariates(time))))
        );
        var mean = Array.ConvertAll(grid, time =>
            draws.Average(draw =>
                draw.Population.MeanAt(q, time, Covariates(time), input.Cohort.Subjects[subject].Site)
            )
        );
        double[] lower = [.. own.Select(at => at.Lower)],
            upper = [.. own.Select(at => at.Upper)];
        if (hasBand)
            panel.Band(clock, lower, upper, _fit);
        panel.Line(clock, mean, _mean);
        panel.Line(clock, [.. own.Select(at => at.Mean)], _fit);
        shown.AddRange([.. mean, .. lower, .. upper]);

        // The nearest visit's, as they are known at no other time.
        double[] Covariates(double time) =>
            input.Shape.MeanCovariates.Count == 0
                ? []
                : visits.MinBy(visit => Math.Abs(visit.Time - time)).Covariates;
    }

    private static void AddValues(Panel panel, ReportInput input, int subject, int q, List<double> shown)
    {
        var marker = input.Shape.Markers[q];
        foreach (var limit in new[] { marker.Limit, marker.UpperLimit }.OfType<double>())
        {
            shown.Add(marker.Transform.Apply(limit));
            panel.HorizontalLine(shown[^1], _censored);
        }
        foreach (var visit in input.Cohort.Subjects[subject].Visits)
            if (visit.Markers[q] is { Kind: not MeasurementKind.Missing } measured)
            {
                panel.Points(
                    [Shown(input, visit.Time)],
                    [measured.Value],
                    measured.IsCensored ? _censored : _observed
                );
                shown.Add(measured.Value);
            }
    }
}
