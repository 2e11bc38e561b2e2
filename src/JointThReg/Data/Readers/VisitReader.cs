using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Files;

namespace JointThReg.Data.Readers;

/// <summary>Reads the visits, and puts each subject's in canonical order.</summary>
internal static class VisitReader
{
    public static Visit[][] Read(
        ModelColumns columns,
        Roster roster,
        bool[] inSample,
        Clock clock,
        Func<int, double[]> covariates,
        Findings findings
    )
    {
        var visits = new List<Visit>?[roster.Ids.Count];
        if (columns.Time is { } times)
        {
            Measurement[][] markers =
            [
                .. columns.Spec.Markers.Select(
                    (marker, q) => MarkerReader.Read(marker, columns.Markers[q], inSample, findings)
                ),
            ];
            clock.WarnOfCodes(times, Enumerable.Range(0, inSample.Length).Where(row => inSample[row]));
            foreach (var (row, subject) in roster.Owners(times.Table).Index())
            {
                var values = Array.ConvertAll(markers, marker => marker[row]);
                if (Array.TrueForAll(values, value => value.IsMissing))
                    continue;
                if (Cell.IsMissing(times.Cells[row]))
                    findings.Add(
                        "no time",
                        times.Problem(
                            row,
                            "The visit has a marker value but no time.",
                            "Fill it in, or remove the row."
                        )
                    );
                else if (clock.Elapsed(times, row, subject) is { } time && subject >= 0)
                    (visits[subject] ??= []).Add(new Visit(time, values) { Covariates = covariates(row) });
            }
        }

        var order = Comparer<Visit>.Create(
            (a, b) =>
                Compare(a, b) is not 0 and var first
                    ? first
                    : a.Covariates.AsSpan().SequenceCompareTo(b.Covariates)
        );
        var sorted = Array.ConvertAll(visits, own => own?.Order(order).ToArray() ?? []);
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
