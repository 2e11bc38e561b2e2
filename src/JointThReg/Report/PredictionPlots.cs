using JointThReg.Analysis;
using JointThReg.Analysis.Prediction;
using JointThReg.Likelihood.Marginal;
using JointThReg.Report.Plots;
using JointThReg.Specification;

namespace JointThReg.Report;

/// <summary>A folder with a figure for each subject. Files are numbered, as an id could be any text; an index gives the ids.</summary>
internal sealed class PredictionPlots(string folder, bool force, int subjects)
{
    private const string Index = "index.csv";
    private const int Steps = 60;

    private readonly FileSet _files = new(
        folder,
        force,
        [Index, .. Enumerable.Range(0, subjects).Select(FileName)],
        "--plots"
    );

    /// <summary>The times at which to draw a subject's curve.</summary>
    public static double[] Times(double landmark, double end) =>
        [.. Enumerable.Range(0, Steps + 1).Select(i => landmark + (end - landmark) * i / Steps)];

    /// <param name="curves">With <see cref="Times"/> as their horizons.</param>
    public void Write(
        FittedModel model,
        MonteCarlo sampling,
        SubjectPrediction[] curves,
        CancellationToken cancellation
    )
    {
        var index = Path.Combine(folder, Index);
        var earlier = File.Exists(index)
            ? File.ReadLines(index).Select(line => line.Split(',')[^1]).ToHashSet()
            : [];
        var images = sampling.Map(curves, curve => Draw(model, curve, sampling.Seed).ToSvg(), cancellation);
        _files.Write(
            staging =>
            {
                foreach (var (i, image) in images.Index())
                {
                    cancellation.ThrowIfCancellationRequested();
                    File.WriteAllText(Path.Combine(staging, FileName(i)), image);
                }
                new RowSet(
                    ["id", "file"],
                    curves.Select((curve, i) => (object[])[curve.Known.Id, FileName(i)])
                ).WriteCsv(staging, Index);
            },
            cancellation
        );

        // A longer run's last figures would pass for this one's.
        for (var i = subjects; earlier.Contains(FileName(i)); i++)
            File.Delete(Path.Combine(folder, FileName(i)));
    }

    private static string FileName(int subject) => $"subject-{subject + 1}.svg";

    private static Figure Draw(FittedModel model, SubjectPrediction one, long seed)
    {
        var (spec, pen) = (model.Cohort.Spec, Palette.Series(0));
        var clock = ShownTime.OfEvent(spec);
        double[] times = [.. one.Survival.Select(point => clock.Of(point.Horizon))];
        var chances = one.Survival.Select(point => point.Chance).ToList();
        var curve = new Panel(
            $"Subject {one.Known.Id}, event-free at {Prose.Number(clock.Of(one.Landmark), 3)} {clock.Unit?.Name()}".TrimEnd(),
            clock.Title,
            $"Chance of no {spec.Labels.Event ?? "event"}"
        );
        curve.Band(
            times,
            chances.ConvertAll(chance => chance.Lower),
            chances.ConvertAll(chance => chance.Upper),
            pen
        );
        curve.Line(times, chances.ConvertAll(chance => chance.Value), pen);
        curve.Y.Range(0, 1.02);
        curve.Key.Add(
            new("Prediction, and 95% interval of the subject's own chance", pen, KeyMark.LineWithBand)
        );

        List<Panel> panels = [curve];
        if (one.Known.Visits.Length > 0)
        {
            var own = new OwnTrajectory(model, one.Known, seed);
            panels.AddRange(spec.Markers.Select((_, q) => Marker(spec, q, one, own)).OfType<Panel>());
        }
        var start = clock.Of(spec.Data.Origin + Start(one));
        foreach (var panel in panels)
        {
            panel.FixLeftMargin();
            panel.VerticalLine(clock.Of(one.Landmark), Pen.Reference);
            panel.X.Range(start - 0.02 * (times[^1] - start), times[^1]);
        }
        return new("prediction", $"Prediction for subject {one.Known.Id}", "", panels);
    }

    /// <summary>From the origin: the first visit, or the landmark.</summary>
    private static double Start(SubjectPrediction one) =>
        one.Known.Visits.Select(visit => visit.Time).Append(one.Known.Time).Min();

    private static Panel? Marker(ModelSpec spec, int q, SubjectPrediction one, OwnTrajectory own)
    {
        var (marker, visits) = (
            spec.Markers[q],
            Array.FindAll(one.Known.Visits, visit => !visit.Markers[q].IsMissing)
        );
        if (visits.Length == 0)
            return null;
        var (clock, fitted) = (ShownTime.OfVisits(spec), Palette.Series(0));
        var panel = new Panel("", clock.Title, spec.Labels.WithUnit(marker.Column));

        // Not beyond the landmark, where a polynomial would be trusted with no visit to hold it.
        var grid = Times(Start(one), one.Known.Time);
        var (times, means) = (Array.ConvertAll(grid, Shown), grid.Select(time => own.At(q, time)).ToList());
        panel.Band(times, means.ConvertAll(at => at.Lower), means.ConvertAll(at => at.Upper), fitted);
        panel.Line(times, means.ConvertAll(at => at.Mean), fitted);
        panel.Key.Add(new("Fitted trajectory, with 95% interval", fitted, KeyMark.LineWithBand));
        foreach (var kind in visits.GroupBy(visit => visit.Markers[q].IsCensored))
        {
            var pen = kind.Key ? Palette.Series(1) : new(Palette.Ink);
            panel.Points(
                [.. kind.Select(visit => Shown(visit.Time))],
                [.. kind.Select(visit => visit.Markers[q].Value)],
                pen
            );
            panel.Key.Add(new(kind.Key ? "Beyond this limit" : "Measured", pen, KeyMark.Symbol));
        }
        MarkerTicks.Fit(
            marker.Transform,
            [
                .. means.SelectMany(at => new[] { at.Lower, at.Upper }),
                .. visits.Select(visit => visit.Markers[q].Value),
            ],
            panel
        );
        return panel;

        double Shown(double time) => clock.Of(spec.Data.Origin + time);
    }
}
