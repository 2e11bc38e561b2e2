using JointThReg.Data.Columns;
using JointThReg.Data.Tables;

namespace JointThReg.Data.Readers;

/// <summary>Reads each subject's site.</summary>
internal static class SiteReader
{
    /// <returns>The sites, and for each subject <see cref="Subject.Site"/>.</returns>
    public static (IReadOnlyList<string> Names, int[] Own) Read(
        ModelColumns columns,
        Roster roster,
        Findings findings
    )
    {
        if (columns.Site is not { } column)
            return ([], new int[roster.Ids.Count]);
        var rows = roster.ValueRows(
            column,
            "A subject has one site: give the one that enrolled them.",
            "Fill it in, or leave such subjects out, as a fit does with --drop-missing-covariates."
        );
        if (columns.Spec.FittedSites is not { } fitted)
        {
            var (site, levels) = new CovariateReader(
                new(column.Name) { Categorical = true },
                column,
                findings
            ).Read(rows);
            return (site.Levels, Array.ConvertAll(levels, level => (int)level));
        }
        var own = Array.ConvertAll(rows, row =>
            row < 0 ? 0 : fitted.TakeWhile(name => !Cell.Same(name, column.Cells[row])).Count()
        );
        List<string> unseen =
        [
            .. rows.Where((_, i) => own[i] == fitted.Count).Select(row => column.Cells[row]).Distinct(),
        ];
        if (unseen.Count > 0)
            findings.Warnings.Add(
                $"The fit has not seen the site {Spelling.List(unseen)}, so its shifts are drawn from the distribution of sites. The fit's are {Spelling.List(fitted)}."
            );
        return (fitted, own);
    }
}
