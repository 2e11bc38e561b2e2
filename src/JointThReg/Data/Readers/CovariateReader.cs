using JointThReg.Data.Checks;
using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Files;
using JointThReg.Specification;

namespace JointThReg.Data.Readers;

/// <summary>Reads one covariate as a number or as a category.</summary>
internal static class CovariateReader
{
    /// <returns>For each subject the number, or the index of their level.</returns>
    public static (Covariate Covariate, double[] Values) Read(
        CovariateSpec spec,
        TextColumn column,
        Roster roster,
        Findings findings
    )
    {
        var rows = roster.ValueRows(
            column,
            "A covariate has one value for each subject: use its baseline value, or make it a marker.",
            "Fill it in, or leave such subjects out, as a fit does with --drop-missing-covariates.",
            findings
        );
        return Read(spec, column, rows, findings);
    }

    /// <summary>Each covariate's columns in turn, for the subject or row that has this place among the values.</summary>
    public static double[] DesignRow(List<(Covariate Covariate, double[] Values)> covariates, int place)
    {
        var row = new List<double>();
        foreach (var (covariate, values) in covariates)
            for (var level = 1; level <= covariate.ColumnCount; level++)
                row.Add(covariate.IsCategory ? (values[place] == level ? 1 : 0) : values[place]);
        return [.. row];
    }

    /// <param name="rows">-1 where a problem has been reported.</param>
    /// <returns>For each of the rows the number, or the index of its level.</returns>
    public static (Covariate Covariate, double[] Values) Read(
        CovariateSpec spec,
        TextColumn column,
        int[] rows,
        Findings findings
    )
    {
        if (spec.FittedLevels is { } fitted)
            return (
                new Covariate(column.Name, spec.Parts, fitted),
                [.. rows.Select(row => row < 0 ? 0 : AsFitted(fitted, column, row, findings))]
            );
        List<string> texts =
        [
            .. Cell.Sort(rows.Where(row => row >= 0).Select(row => column.Cells[row]).Distinct(), text =>
                text
            ),
        ];
        var isDeclared = spec.Categorical || spec.Reference is not null;
        // One number among the cells is enough: a slip of the keyboard must not turn ages into levels.
        if (
            !isDeclared
            && (
                texts.Exists(text => Cell.Number(text) is not null)
                || 2 * texts.Count(Cell.LooksLikeQuantity) >= texts.Count
            )
        )
        {
            double[] numbers = [.. rows.Select(row => row < 0 ? 0 : Number(column, row, findings))];
            MissingCodes.Warn(column, numbers, findings);
            return (new Covariate(column.Name, spec.Parts, []), numbers);
        }

        MissingCodes.Warn(column, rows, findings);
        var levels = Levels(spec, column, texts, isDeclared, findings);
        var indices = texts
            .Take(levels.Count == 0 ? 0 : texts.Count)
            .ToDictionary(text => text, text => levels.FindIndex(level => Cell.Same(level, text)));
        return (
            new Covariate(column.Name, spec.Parts, levels),
            [.. rows.Select(row => row < 0 ? 0.0 : indices.GetValueOrDefault(column.Cells[row]))]
        );
    }

    private static double AsFitted(ValueList<string> levels, TextColumn column, int row, Findings findings)
    {
        if (levels.Count == 0)
            return column.Number(row, findings) ?? 0;
        var text = column.Cells[row];
        var index = levels.ToList().FindIndex(level => Cell.Same(level, text));
        if (index < 0)
            findings.Add(
                "not a level of the fit",
                column.Problem(
                    row,
                    $"The fit has no level {Spelling.Quote(text)}.",
                    Spelling.Suggest(text, [.. levels], "Its levels are")
                )
            );
        return index;
    }

    private static double Number(TextColumn column, int row, Findings findings)
    {
        var text = column.Cells[row];
        if (Cell.Number(text) is { } number)
            return number;
        var argument = ColumnArgument.ForShell(column.Name + ":categorical");
        var remedy = Cell.LooksLikeQuantity(text)
            ? Cell.NumberRemedy(text)
            : "The column's other cells are numbers: correct it.";
        findings.Add(
            "not a number",
            column.Problem(
                row,
                $"{Spelling.Quote(text)} is not a number.",
                $"{remedy} For a category, name the covariate as {argument}."
            )
        );
        return 0;
    }

    /// <summary>The reference, then the rest in sorted order; none where a problem has been reported.</summary>
    private static List<string> Levels(
        CovariateSpec spec,
        TextColumn column,
        List<string> texts,
        bool isDeclared,
        Findings findings
    )
    {
        List<string> levels = [.. texts.Where((text, i) => i == 0 || !Cell.Same(texts[i - 1], text))];
        if (levels.Count > SizeLimits.Levels)
        {
            var message =
                $"The category has {levels.Count:N0} levels ({Spelling.List(levels, 3)}), and the most is {SizeLimits.Levels}.";
            findings.Add(column.Problem(message, "Merge levels, or write the column as plain numbers."));
            return [];
        }
        if (levels.Count < texts.Count)
            findings.Warnings.Add(
                $"In {Spelling.Quote(column.Name)}, equal numbers are one level however they are written: {Spelling.List([.. texts.Except(levels)])} joined another."
            );
        if (
            !isDeclared
            && levels
                .GroupBy(level => level, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(g => g.Count() > 1)
                is { } alike
        )
            findings.Add(
                column.Problem(
                    column.Cells.IndexOf(alike.Last()),
                    $"The levels {Spelling.List([.. alike])} differ only in letter case.",
                    $"Spell them alike, or name the covariate as {ColumnArgument.ForShell(column.Name + ":categorical")} to keep them apart."
                )
            );
        if (spec.Reference is not { } reference || levels.Count == 0)
            return levels;
        if (levels.Find(level => Cell.Same(level, Cell.Clean(reference))) is { } first)
            return [first, .. levels.Where(level => level != first)];
        findings.Add(
            column.Problem(
                $"No subject has the reference level {Spelling.Quote(reference)}.",
                Spelling.Suggest(reference, levels)
            )
        );
        return [];
    }
}
