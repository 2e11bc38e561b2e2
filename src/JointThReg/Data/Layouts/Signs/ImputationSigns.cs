using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Layouts.Signs;

/// <summary>Notices stacked imputations: the same subjects and visits once for each number of a column.</summary>
internal static class ImputationSigns
{
    /// <summary>Of rows that are the same in two copies, for a column whose name says nothing. Repeated assays agree less.</summary>
    private const double LeastAlike = 0.6;

    /// <param name="takesCopies">False for a command that reads one copy at a time.</param>
    public static IEnumerable<Sign> Of(Survey survey, bool takesCopies)
    {
        var spec = survey.Spec;
        if (spec.Layout.Imputation is not null)
            yield break;
        foreach (var column in survey.Others.OrderBy(column => !LayoutNames.IsImputation(column.Name)))
            if (Copies(survey, column) is { } count)
            {
                yield return new(
                    survey.Evidence(
                        $"These are stacked imputations: the same subjects stand here {count} times. They must be fitted one at a time, and their draws pooled."
                            + (
                                survey.IsData && spec.Markers.Count > 0
                                    ? " A marker's gaps need no imputing."
                                    : ""
                            ),
                        column
                    ),
                    spec with
                    {
                        Layout = spec.Layout with
                        {
                            Imputation = column.Name,
                            Copy = takesCopies ? spec.Layout.Copy : 1,
                        },
                    },
                    takesCopies
                        ? [("--imputation", column.Name)]
                        : [("--imputation", column.Name), ("--copy", "1")]
                )
                {
                    Otherwise = survey.IsData
                        ? $"If each row is a measurement of its own, add --pool {ColumnArgument.ForShell(column.Name)}."
                        : "",
                };
                yield break;
            }
    }

    private static int? Copies(Survey survey, TextColumn column)
    {
        if (
            !survey.Rows.All(row =>
                Imputations.IsUnimputed(column.Cells[row]) || int.TryParse(column.Cells[row], out _)
            )
        )
            return null;
        if (survey.Levels(column) is not [.., var before, var last] levels)
            return null;
        var (spec, isNamed) = (survey.Spec, LayoutNames.IsImputation(column.Name));
        var visit = Survey.Key(
            survey.Ids,
            survey.IsData ? survey[spec.Data.Time] : null,
            survey[spec.Layout.Test]
        );
        if (
            before.Count() != last.Count()
            || !before
                .Select(visit)
                .Order(StringComparer.Ordinal)
                .SequenceEqual(last.Select(visit).Order(StringComparer.Ordinal))
        )
            return null;
        if (isNamed)
            return levels.Count;

        // Without such a name, a column of visits, eyes or endpoints could pass so far.
        List<TextColumn> values =
        [
            .. spec
                .Markers.Select(marker => marker.Column)
                .Append(spec.Layout.Value)
                .Append(spec.Data.EventTime)
                .Select(name => survey[name])
                .OfType<TextColumn>(),
        ];
        var hasMarkers = values.Exists(own => own != survey[spec.Data.EventTime]);
        if (
            survey.Ids is null
            || levels.Exists(level => level.Count() != last.Count())
            || (survey.IsData && !hasMarkers)
            || Survey.Distinct(last, values) < 10
        )
            return null;
        var whole = Survey.Key([survey.Ids, survey[spec.Data.Time], .. values]);
        var earlier = before.Select(whole).ToHashSet();
        return last.Count(row => earlier.Contains(whole(row))) >= (hasMarkers ? LeastAlike : 1) * last.Count()
            ? levels.Count
            : null;
    }
}
