using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Files;
using JointThReg.Specification;

namespace JointThReg.Data.Readers;

/// <summary>Reads the columns of the markers' means, each of which has one value for a subject or one for each visit.</summary>
internal static class MeanCovariateReader
{
    /// <param name="inSample">For each row of the visit file, whether it is a visit.</param>
    /// <returns>The covariates, and what gives the design row of such a row.</returns>
    public static (Covariate[] Covariates, Func<int, double[]> DesignRow) Read(
        ModelColumns columns,
        Roster roster,
        bool[] inSample,
        Findings findings
    )
    {
        if (columns.MeanCovariates.Count == 0)
            return ([], _ => []);
        var owners = roster.Owners(columns.Time!.Table);
        int[] visits =
        [
            .. Enumerable.Range(0, owners.Length).Where(row => inSample[row] && owners[row] >= 0),
        ];
        var read = new List<(Covariate Covariate, double[] Values)>();
        foreach (var (spec, column) in columns.Spec.MeanCovariates.Zip(columns.MeanCovariates))
        {
            var sources =
                column.Table == columns.Time.Table && (spec.FittedPerVisit ?? roster.Varies(column))
                    ? OwnRows(column, visits, findings)
                    : SubjectRows(column, visits, columns.Time.Table, roster, findings);
            int[] rows = [.. sources.Where(row => row >= 0).Distinct().Order()];
            var (covariate, values) = CovariateReader.Read(spec, column, rows, findings);
            var byRow = new double[owners.Length];
            foreach (var (visit, source) in visits.Zip(sources).Where(pair => pair.Second >= 0))
                byRow[visit] = values[Array.BinarySearch(rows, source)];
            read.Add((covariate, byRow));
        }
        return ([.. read.Select(one => one.Covariate)], row => CovariateReader.DesignRow(read, row));
    }

    /// <summary>For each visit, the row that holds its value; -1 where a problem has been reported.</summary>
    private static int[] OwnRows(TextColumn column, int[] visits, Findings findings) =>
        Array.ConvertAll(visits, row =>
        {
            if (!Cell.IsMissing(column.Cells[row]))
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

    private static int[] SubjectRows(
        TextColumn column,
        int[] visits,
        SourceTable data,
        Roster roster,
        Findings findings
    )
    {
        var owners = roster.Owners(data);
        var visited = visits.Select(row => owners[row]).ToHashSet();
        var rows = roster.ValueRows(
            column,
            column.Table == data
                ? "The fit has one value of it for each subject: give one."
                : "The subjects file has one value for each subject: put a covariate that changes in the file of visits.",
            "Fill it in, or leave such subjects out, as a fit does with --drop-missing-covariates.",
            findings,
            subject => !visited.Contains(subject)
        );
        if (
            column.Table == data
            && visits.Count(row => Cell.IsMissing(column.Cells[row])) is > 0 and var empty
        )
            findings.Notes.Add(
                $"{Spelling.Quote(column.Name)} never changes within a subject, so the subject's value is used at the {Spelling.Count(empty, "visit")} where it is missing."
            );
        return Array.ConvertAll(visits, row => rows[owners[row]]);
    }
}
