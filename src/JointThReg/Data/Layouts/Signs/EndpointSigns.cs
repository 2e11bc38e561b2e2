using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Layouts.Signs;

/// <summary>Notices several endpoints in one table: a subject has one event time for each value of some column.</summary>
internal static class EndpointSigns
{
    private const int MostEndpoints = 30;

    public static IEnumerable<Sign> Of(Survey survey)
    {
        var (spec, rows, ids) = (survey.Spec, survey.Rows, survey.Ids);
        if (!survey.HasOutcome || ids is null || spec.Data.NoEvent || spec.Layout.StartStop)
            return [];
        TextColumn?[] outcome = [survey[spec.Data.EventTime], survey[spec.Data.Event]];
        var (subjects, times) = (Survey.Distinct(rows, ids), survey.IsData ? survey[spec.Data.Time] : null);
        if (Survey.Distinct(rows, [ids, .. outcome]) == subjects)
            return [];
        var columns =
            from column in survey.Others
            let series = Survey.Distinct(rows, ids, column)
            where
                rows.All(column.IsFilled)
                && 2 * series >= 3 * subjects
                && Survey.Distinct(rows, column) <= MostEndpoints
            where Survey.Distinct(rows, [ids, column, .. outcome]) == series
            // Each endpoint has all of the visits, as each value of a counter of visits does not.
            where times is null || 4 * Survey.Distinct(rows, ids, times) <= 3 * rows.Length
            orderby LayoutNames.IsTest(column.Name) descending, Survey.Distinct(rows, column), Cell.Number(
                column.Cells[rows[0]]
            )
                is not null, column.Cells.Max(code => code.Length)
            select column;
        return columns
            .Take(1)
            .Select(column =>
            {
                List<string> codes = [.. survey.Levels(column).Select(level => level.Key)];
                var (rule, sample) = (
                    new VisitExclusion(column.Name, codes.Contains("OS") ? "OS" : codes[0]),
                    spec.Sample
                );
                ValueList<VisitExclusion> rules = new([
                    .. survey.IsData ? sample.Where : sample.SubjectsWhere,
                    rule,
                ]);
                return new Sign(
                    survey.Evidence(
                        $"The file has several endpoints, with an outcome for each subject and each of {Spelling.List(codes, 10)}.",
                        column
                    ),
                    spec with
                    {
                        Sample = survey.IsData
                            ? sample with
                            {
                                Where = rules,
                            }
                            : sample with
                            {
                                SubjectsWhere = rules,
                            },
                    },
                    [
                        .. rules.Select(own =>
                            (survey.IsData ? "--where" : "--subjects-where", (string?)$"{own}")
                        ),
                    ]
                )
                {
                    Otherwise = $"Choose one, such as {Spelling.Quote(rule.Value)}.",
                };
            });
    }
}
