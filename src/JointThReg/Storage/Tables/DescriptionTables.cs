using JointThReg.Analysis.Description;

namespace JointThReg.Storage.Tables;

/// <summary>Who was analysed and who was left out, with every digit.</summary>
internal static class DescriptionTables
{
    /// <summary>A row for each characteristic and group. The whole cohort's group is empty, which no level is.</summary>
    public static RowSet Cohort(CohortDescription table) =>
        new(
            [
                "variable",
                "level",
                "label",
                "unit",
                "group",
                "n",
                "count",
                "percent",
                "mean",
                "sd",
                "min",
                "q25",
                "median",
                "q75",
                "max",
            ],
            from row in table.Rows
            from cell in row.Groups.Zip(table.By.Select(level => level.Level!.Value.Code).Prepend(""))
            let what = row.What
            select (object[])
                [
                    what.Variable,
                    what.Level?.Code ?? "",
                    what.Level is { } level ? $"{what.Label}: {level.Label}" : what.Label,
                    what.Unit ?? "",
                    cell.Second,
                    cell.First.Count,
                    .. Numbers(cell.First, what.Level is not null),
                ]
        );

    public static RowSet Exclusions(IEnumerable<SampleFlow> stages) =>
        RowSet.Of(
            stages,
            ("rule", stage => stage.Step.Rule),
            ("description", stage => stage.Step.Description),
            ("subjects_removed", stage => stage.Step.SubjectsRemoved),
            ("visits_removed", stage => stage.Step.VisitsRemoved),
            ("subjects_censored", stage => stage.Step.SubjectsCensored),
            ("subjects_left", stage => stage.Subjects),
            ("visits_left", stage => stage.Visits)
        );

    private static object[] Numbers(GroupValues values, bool isLevel) =>
        isLevel
            ? [values.Sum, 100 * values.Sum / values.Count, .. Enumerable.Repeat("", 7)]
            : ["", "", values.Mean, values.Sd, .. Enumerable.Range(0, 5).Select(i => values.At(i / 4.0))];
}
