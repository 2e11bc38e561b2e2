using JointThReg.Analysis.Description;
using JointThReg.Data;
using JointThReg.Report.Pages;

namespace JointThReg.Report.Manuscript;

/// <summary>Who was analysed and who was left out, rounded for print.</summary>
internal static class SubjectsSections
{
    /// <summary>With the whole cohort's, as many as fit across a page.</summary>
    private const int GroupsInTable = 4;

    public static Section Description(string title, CohortDescription table, Cohort cohort)
    {
        var section = new Section("cohort", $"{title}, by {table.By[0].Label}");
        foreach (var part in Enumerable.Range(1, table.By.Count).Chunk(GroupsInTable))
        {
            int[] groups = [0, .. part];
            section
                .Table(["", .. groups.Select(Heading)], Rows(table, groups))
                .Note(part[^1] < table.By.Count ? "Continued below." : Note(table, cohort));
        }
        return section;

        string Heading(int g) =>
            $"{(g == 0 ? "All" : Capital(table.By[g - 1].Level!.Value.Label))} (n\u00a0=\u00a0{table.Sizes[g]:N0})";
    }

    public static Section Flow(string title, IReadOnlyList<SampleFlow> stages, Cohort cohort)
    {
        var (counts, hasVisits) = (CohortCounts.Of(cohort), cohort.Spec.Markers.Count > 0);
        var width = hasVisits ? 5 : 3;
        string[] header =
        [
            "Stage",
            "Subjects excluded",
            "Subjects remaining",
            "Visits excluded",
            "Visits remaining",
        ];
        string[][] rows =
        [
            .. stages.Select(
                (stage, i) =>
                    (string[])
                        [
                            stage.Step.Description
                                + (
                                    stage.Step.SubjectsCensored is > 0 and var n
                                        ? $" ({n:N0} censored there)"
                                        : ""
                                ),
                            i == 0 ? "" : $"{stage.Step.SubjectsRemoved:N0}",
                            $"{stage.Subjects:N0}",
                            i == 0 ? "" : $"{stage.Step.VisitsRemoved:N0}",
                            $"{stage.Visits:N0}",
                        ]
            ),
            ["Analysed", "", $"{counts.Subjects:N0}", "", $"{counts.Visits:N0}"],
        ];
        var note =
            (
                stages.Count == 1
                    ? "No subject was left out."
                    : "Each rule was applied to what the rules above it had left."
            )
            + (
                stages.Any(stage => stage.Step is { Rule: SampleStep.MinMeasurements, SubjectsRemoved: > 0 })
                && cohort.Spec.Sample.MinMeasurements > 1
                    ? " Asking for several values can select those who stayed event-free long enough to give them (immortal time)."
                    : ""
            )
            + (hasVisits ? " A visit has a value of at least one marker." : "")
            + (
                counts.RowsWithoutMarkers is > 0 and var empty
                    ? $" Rows with none ({empty:N0}) are not counted."
                    : ""
            )
            + (
                hasVisits && counts.SubjectsWithNoVisit is > 0 and var unseen
                    ? $" Subjects with no visit ({unseen:N0}) were analysed by their outcome alone."
                    : ""
            );
        return new Section("exclusions", title)
            .Table(header[..width], rows.Select(row => row[..width]))
            .Note(note);
    }

    private static IEnumerable<string[]> Rows(CohortDescription table, int[] groups)
    {
        foreach (var variable in table.Rows.GroupBy(row => (row.What.Variable, row.What.Label)))
        {
            var (first, all) = variable.First();
            // What makes the columns would give rows of 100% and 0%.
            if (
                first.Level is not null
                && (first.Variable, first.Label) == (table.By[0].Variable, table.By[0].Label)
            )
                continue;
            yield return
            [
                Capital(first.Label) + (first.Unit is null ? "" : $" ({first.Unit})"),
                .. groups.Select(_ => ""),
            ];
            foreach (var (what, values) in variable)
            {
                if (what.Level is { } level)
                {
                    yield return Row($"{level.Label}, n (%)", values, own =>
                        own.Count == 0 ? "–" : $"{own.Sum:N0} ({100 * own.Sum / own.Count:F1})"
                    );
                    continue;
                }
                var digits = Digits(values[0]);
                yield return Row("mean (SD)", values, own =>
                    $"{digits.Format(own.Mean)} ({digits.Format(own.Sd)})"
                );
                yield return Row("median (quartiles)", values, own =>
                    digits.Format(own.At(0.5), own.At(0.25), own.At(0.75))
                );
                if (what.HasTotal)
                    yield return Row("total", values, own =>
                        (values[0].Sum < 100 ? digits : new(0)).Format(own.Sum)
                    );
            }
            if (all[0].Missing > 0)
                yield return Row("missing, n", all, own => $"{own.Missing:N0}");
        }

        string[] Row(string name, GroupValues[] values, Func<GroupValues, string> cell) =>
            [WordTable.Indent + name, .. groups.Select(g => cell(values[g]))];
    }

    /// <summary>By the smaller of two spreads, as a skewed marker's SD would round its quartiles away.</summary>
    private static Rounding Digits(GroupValues all) =>
        Rounding.To(
            new[] { all.Sd, all.At(0.75) - all.At(0.25) }
                .Where(spread => spread > 0)
                .DefaultIfEmpty(all.Mean)
                .Min() / 2
        );

    private static string Note(CohortDescription table, Cohort cohort) =>
        $"Follow-up is from {(cohort.Subjects.Any(subject => subject.Entry > 0) ? "entry" : "the origin")} to the event or censoring"
        + (
            cohort.Subjects.Any(subject => subject.Lower is not null)
                ? ", with an event in an interval at its middle."
                : "."
        )
        + (
            cohort.Spec.Markers.Count > 0
                ? " A marker's first value is the earliest that was analysed, whenever it was taken."
                : ""
        )
        + (
            cohort
                .Subjects.SelectMany(subject => subject.Visits)
                .SelectMany(visit => visit.Markers)
                .Any(value => value.IsCensored)
                ? " A value beyond a detection limit counts as that limit."
                : ""
        )
        + (
            table.Rows.Any(row => row.What.Level is not null && row.Groups[0].Missing > 0)
                ? " Percentages are of those with a value."
                : ""
        );

    /// <summary>Only of a plain word: eGFR, pH and β-blocker would become something else.</summary>
    private static string Capital(string label) =>
        label.Split(' ', ',', '-')[0] is [_, _, ..] word && word.All(char.IsAsciiLetterLower)
            ? Prose.Capital(label)
            : label;
}
