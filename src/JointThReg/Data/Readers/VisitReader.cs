using JointThReg.Data.Columns;

namespace JointThReg.Data.Readers;

/// <summary>Reads the visits, and puts each subject's in canonical order.</summary>
internal sealed class VisitReader(ModelColumns columns, Roster roster, Clock clock, Findings findings)
{
    /// <param name="rows">Those of the visits' table that are in the sample.</param>
    public (Visit[][] Visits, Covariate[] MeanCovariates) Read(int[] rows)
    {
        var visits = new List<Visit>?[roster.Ids.Count];
        if (columns.Time is not { } times)
            return (Sorted(visits), []);
        var owners = roster.Owners(times.Table);
        var reader = new MeanCovariateReader(
            times.Table,
            Array.FindAll(rows, row => owners[row] >= 0),
            roster,
            findings
        );
        var means = columns.Spec.MeanCovariates.Zip(columns.MeanCovariates, reader.Read).ToList();
        MarkerReader[] readers =
        [
            .. columns.Spec.Markers.Zip(columns.Markers, (marker, own) =>
                new MarkerReader(marker, own, findings)
            ),
        ];
        var markers = Array.ConvertAll(readers, own => own.Read(rows));
        clock.WarnOfOddTimes(times, rows);
        var timed = new List<(int Row, double Time)>();
        foreach (var row in rows)
        {
            var values = Array.ConvertAll(markers, marker => marker[row]);
            if (Array.TrueForAll(values, value => value.IsMissing))
                continue;
            if (!times.IsFilled(row))
                findings.Add(
                    "no time",
                    times.Problem(
                        row,
                        "The visit has a marker value but no time.",
                        "Fill it in, or remove the row."
                    )
                );
            else if (clock.Elapsed(times, row, owners[row]) is { } time && owners[row] >= 0)
            {
                (visits[owners[row]] ??= []).Add(
                    new(time, values) { Covariates = CovariateReader.DesignRow(means, row) }
                );
                timed.Add((row, time));
            }
        }
        int[][] series =
        [
            .. timed.GroupBy(
                visit => owners[visit.Row],
                (_, own) => own.OrderBy(visit => visit.Time).Select(visit => visit.Row).ToArray()
            ),
        ];
        foreach (var (own, measurements) in readers.Zip(markers))
            own.WarnOfOddValues(series, measurements);
        return (Sorted(visits), [.. means.Select(read => read.Covariate)]);
    }

    private Visit[][] Sorted(List<Visit>?[] visits)
    {
        var order = Comparer<Visit>.Create(Compare);
        var sorted = Array.ConvertAll(visits, own =>
            own?.Order(order).ThenBy(visit => visit.Covariates, CovariateReader.RowOrder).ToArray() ?? []
        );
        var repeats = sorted.Sum(own => own.Skip(1).Where((visit, j) => Compare(own[j], visit) == 0).Count());
        if (repeats > 0)
            findings.Warnings.Add(
                $"The same subject, time and marker values are repeated in {Spelling.Count(repeats, "row")}. "
                    + "Each counts as a measurement, which makes the subject look less variable: remove those that are copies."
            );
        return sorted;
    }

    private static int Compare(Visit a, Visit b)
    {
        var order = a.Time.CompareTo(b.Time);
        for (var q = 0; order == 0 && q < a.Markers.Length; q++)
            order = (a.Markers[q].Kind, a.Markers[q].Value).CompareTo(
                (b.Markers[q].Kind, b.Markers[q].Value)
            );
        return order;
    }
}
