using JointThReg.Analysis.Prediction;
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
    public void Write(ModelSpec spec, IReadOnlyList<SubjectPrediction> curves, CancellationToken cancellation)
    {
        var index = Path.Combine(folder, Index);
        var earlier = File.Exists(index)
            ? File.ReadLines(index).Select(line => line.Split(',')[^1]).ToHashSet()
            : [];
        _files.Write(
            staging =>
            {
                foreach (var (i, curve) in curves.Index())
                {
                    cancellation.ThrowIfCancellationRequested();
                    File.WriteAllText(Path.Combine(staging, FileName(i)), Draw(spec, curve).ToSvg());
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

    private static Figure Draw(ModelSpec spec, SubjectPrediction one)
    {
        var pen = Palette.Series(0);
        double[] times = [.. one.Survival.Select(point => point.Horizon)];
        var chances = one.Survival.Select(point => point.Chance).ToList();
        var curve = new Panel(
            $"Subject {one.Known.Id}, event-free at {one.Landmark:G6}",
            spec.Data.EventTimeLabel,
            "Chance of no event"
        );
        curve.Band(
            times,
            chances.ConvertAll(chance => chance.Lower),
            chances.ConvertAll(chance => chance.Upper),
            pen
        );
        curve.Line(times, chances.ConvertAll(chance => chance.Value), pen);
        curve.VerticalLine(one.Landmark, Pen.Reference);
        curve.Y.Range(0, 1.02);
        curve.Key.Add(
            new("Prediction, and 95% interval of the subject's own chance", pen, KeyMark.LineWithBand)
        );

        var start =
            spec.Data.Origin + one.Known.Visits.Select(visit => visit.Time).Append(one.Known.Time).Min();
        List<Panel> panels = [curve, .. spec.Markers.Select((_, q) => Marker(spec, q, one)).OfType<Panel>()];
        foreach (var panel in panels)
            panel.X.Range(start - 0.02 * (times[^1] - start), times[^1]);
        return new("prediction", $"Prediction for subject {one.Known.Id}", "", panels);
    }

    private static Panel? Marker(ModelSpec spec, int q, SubjectPrediction one)
    {
        var (marker, visits) = (
            spec.Markers[q],
            Array.FindAll(one.Known.Visits, visit => !visit.Markers[q].IsMissing)
        );
        if (visits.Length == 0)
            return null;
        var name =
            marker.Transform == MarkerTransform.None
                ? marker.Column
                : $"{marker.Transform.Name()} {marker.Column}";
        var panel = new Panel("", spec.Data.TimeLabel, name);
        foreach (var kind in visits.GroupBy(visit => visit.Markers[q].IsCensored))
        {
            var pen = Palette.Series(kind.Key ? 1 : 0);
            panel.Points(
                [.. kind.Select(visit => spec.Data.Origin + visit.Time)],
                [.. kind.Select(visit => visit.Markers[q].Value)],
                pen
            );
            if (kind.Key)
                panel.Key.Add(new("Beyond this limit", pen, KeyMark.Symbol));
        }
        panel.VerticalLine(one.Landmark, Pen.Reference);
        return panel;
    }
}
