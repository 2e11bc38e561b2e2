using JointThReg.Data.Checks;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Readers;

/// <summary>Reads one covariate as a number or as a category.</summary>
internal sealed class CovariateReader(CovariateSpec spec, TextColumn column, Findings findings)
{
    public static Comparer<double[]> RowOrder { get; } =
        Comparer<double[]>.Create((a, b) => a.AsSpan().SequenceCompareTo(b));

    private bool IsDeclared => spec.Categorical || spec.Reference is not null;

    private string AsCategory => ColumnArgument.ForShell(column.Name + ":categorical");

    /// <summary>Each covariate's columns in turn, for the subject or row that has this place among the values.</summary>
    public static double[] DesignRow(List<(Covariate Covariate, double[] Values)> covariates, int place)
    {
        var row = new List<double>();
        foreach (var (covariate, values) in covariates)
            for (var level = 1; level <= covariate.ColumnCount; level++)
                row.Add(covariate.IsCategory ? (values[place] == level ? 1 : 0) : values[place]);
        return [.. row];
    }

    /// <returns>For each subject the number, or the index of their level.</returns>
    public (Covariate Covariate, double[] Values) Read(Roster roster) =>
        Read(
            roster.ValueRows(
                column,
                "A covariate has one value for each subject: use its baseline value, or make it a marker.",
                "Fill it in, or leave such subjects out, as a fit does with --drop-missing-covariates."
            )
        );

    /// <param name="rows">-1 where a problem has been reported.</param>
    /// <returns>For each of the rows the number, or the index of its level.</returns>
    public (Covariate Covariate, double[] Values) Read(int[] rows)
    {
        if (spec.FittedLevels is { } fitted)
            return Coded(fitted, row =>
                fitted.Count == 0 ? column.Number(row, findings) : FittedLevel([.. fitted], row)
            );

        var distinct = rows.Where(row => row >= 0).Select(row => column.Cells[row]).Distinct();
        List<string> texts = [.. Cell.Sort(distinct, text => text)];
        // One number among the cells is enough: a slip of the keyboard must not turn ages into levels.
        var hasNumber = texts.Exists(text => Cell.Number(text) is not null);
        if (!IsDeclared && (hasNumber || 2 * texts.Count(Cell.LooksLikeQuantity) >= texts.Count))
        {
            FarValues.Warn(column, rows, findings);
            return Coded([], row => column.Number(row, findings, NumberRemedy));
        }

        LikelyCodes.Warn(column, rows, findings);
        var levels = Levels(texts);
        LevelChecks.Check(spec, column, levels, rows, findings);
        var indices = texts.ToDictionary(
            text => text,
            text => levels.FindIndex(level => Cell.Same(level, text))
        );
        return Coded(levels, row => indices[column.Cells[row]]);

        (Covariate, double[]) Coded(IReadOnlyList<string> own, Func<int, double?> value) =>
            (new(column.Name, spec.Parts, own), Array.ConvertAll(rows, row => row < 0 ? 0 : value(row) ?? 0));
    }

    private int FittedLevel(List<string> levels, int row)
    {
        var text = column.Cells[row];
        var index = levels.FindIndex(level => Cell.Same(level, text));
        if (index < 0)
            findings.Add(
                "not a level of the fit",
                column.Problem(
                    row,
                    $"The fit has no level {Spelling.Quote(text)}.",
                    Spelling.Suggest(text, levels, "Its levels are")
                )
            );
        return index;
    }

    private string NumberRemedy(string text) =>
        (
            Cell.LooksLikeQuantity(text)
                ? Cell.NumberRemedy(text)
                : "The column's other cells are numbers: correct it."
        ) + $" For a category, name the covariate as {AsCategory}.";

    /// <summary>The reference, then the rest in sorted order; none where a problem has been reported.</summary>
    private List<string> Levels(List<string> texts)
    {
        List<string> levels = [.. texts.Where((text, i) => i == 0 || !Cell.Same(texts[i - 1], text))];
        if (levels.Count > SizeLimits.Levels)
        {
            var message =
                $"The category has {levels.Count:N0} levels ({Spelling.List(levels, 3)}), and the most is {SizeLimits.Levels}.";
            findings.Add(column, message, "Merge levels, or write the column as plain numbers.");
            return [];
        }
        if (levels.Count < texts.Count)
            findings.Warnings.Add(
                $"In {Spelling.Quote(column.Name)}, equal numbers are one level however they are written: {Spelling.List([.. texts.Except(levels)])} joined another."
            );
        if (spec.Reference is not { } reference || levels.Count == 0)
            return levels;
        if (levels.Find(level => Cell.Same(level, Cell.Clean(reference))) is { } first)
            return [first, .. levels.Where(level => level != first)];
        findings.Add(
            column,
            $"No subject has the reference level {Spelling.Quote(reference)}.",
            Spelling.Suggest(reference, levels)
        );
        return [];
    }
}
