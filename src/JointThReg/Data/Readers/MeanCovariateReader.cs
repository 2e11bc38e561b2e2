using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Readers;

/// <summary>Reads the columns of the markers' means, each of which has one value for a subject or one for each visit.</summary>
/// <param name="visits">The rows of the visits' table that are in the sample and have a subject.</param>
internal sealed class MeanCovariateReader(SourceTable data, int[] visits, Roster roster, Findings findings)
{
    /// <returns>For each row of the visits' table the number, or the index of its level.</returns>
    public (Covariate Covariate, double[] Values) Read(CovariateSpec spec, TextColumn column)
    {
        var perVisit = column.Table == data && (spec.FittedPerVisit ?? roster.Changes(column).Any());
        var sources = perVisit ? OwnRows(column) : SubjectRows(column);
        int[] rows = [.. sources.Where(row => row >= 0).Distinct().Order()];
        var (covariate, values) = new CovariateReader(spec, column, findings).Read(rows);
        var byRow = new double[data.Rows.Count];
        foreach (var (visit, source) in visits.Zip(sources).Where(pair => pair.Second >= 0))
            byRow[visit] = values[Array.BinarySearch(rows, source)];
        return (covariate, byRow);
    }

    /// <summary>For each visit, the row that holds its value; -1 where a problem has been reported.</summary>
    private int[] OwnRows(TextColumn column) => Array.ConvertAll(visits, row =>
        {
            if (column.IsFilled(row))
                return row;
            findings.Add(
                "no value",
                column.Problem(
                    row,
                    "The visit has a marker value, but none of this covariate, which changes between visits.",
                    $"Fill it in, or leave such visits out, as a fit does with --exclude-visits {ColumnArgument.ForShell(column.Name + "=NA")}."
                )
            );
            return -1;
        });

    private int[] SubjectRows(TextColumn column)
    {
        var owners = roster.Owners(data);
        var visited = visits.Select(row => owners[row]).ToHashSet();
        var rows = roster.ValueRows(
            column,
            column.Table == data
                ? "The fit has one value of it for each subject: give one."
                : "The subjects file has one value for each subject: put a covariate that changes in the file of visits.",
            "Fill it in, or leave such subjects out, as a fit does with --drop-missing-covariates.",
            subject => !visited.Contains(subject)
        );
        if (column.Table == data && visits.Count(row => !column.IsFilled(row)) is > 0 and var empty)
            findings.Notes.Add(
                $"{Spelling.Quote(column.Name)} never changes within a subject, so the subject's value is used at the {Spelling.Count(empty, "visit")} where it is missing."
            );
        return Array.ConvertAll(visits, row => rows[owners[row]]);
    }
}
