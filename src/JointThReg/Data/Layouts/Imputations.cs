using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Layouts;

/// <summary>Stacked imputations: the same subjects once for each value of a column, and perhaps once more as they were observed.</summary>
internal static class Imputations
{
    private const int MostCopies = 1000;

    /// <summary>What mice and Stata write beside the column of copies.</summary>
    public static IEnumerable<string> Companions => [".id", "_mi_id", "_mi_miss"];

    /// <summary>mice, Stata and SPSS number the unimputed copy 0, which SPSS labels "Original data".</summary>
    public static bool IsUnimputed(string text) =>
        Cell.Number(text) == 0 || text.StartsWith("original", StringComparison.OrdinalIgnoreCase);

    /// <summary>The column's values that stand for an imputed copy, in order.</summary>
    public static List<string> Copies(TextColumn column) =>
        [
            .. Cell.Sort(
                    column.Cells.Distinct().Where(text => !Cell.IsMissing(text) && !IsUnimputed(text)),
                    text => text
                )
                .DistinctBy(Level),
        ];

    /// <summary>Reads each imputed copy, or the one that is asked for; and data that are not stacked, as they are.</summary>
    public static LoadedCohort Read(
        DataFiles files,
        ModelSpec spec,
        bool takesCopies,
        Func<ModelSpec, LoadedCohort> read
    )
    {
        if (spec.Layout.Imputation is not { } name)
            return read(spec);
        var (count, note) = Count(files, spec, name);
        if (spec.Layout.Copy is null && !takesCopies)
            throw new InputException(
                $"This command reads one copy at a time. {note}",
                $"Add --copy 1, and so on up to {count}."
            );
        if (spec.Layout.Copy > count)
            throw new InputException($"--copy is {spec.Layout.Copy}. {note}", $"Give one from 1 to {count}.");

        // The first copy settles the columns, the knots and the centres, so that every copy's draws are of the same parameters.
        if (spec.Layout.Copy is { } only)
            return Copy(
                spec.ChooseColumns
                || spec.HasRichEvent
                || spec.Markers.Any(marker => marker.Spline is not null)
                || spec.Covariates.Any(covariate => covariate.Spline is not null)
                    ? Copy(spec, 1).Cohort.Spec
                    : spec,
                only
            );
        List<LoadedCohort> copies = [Copy(spec, 1)];
        var first = copies[0];
        copies.AddRange(Enumerable.Range(2, count - 1).Select(number => Copy(first.Cohort.Spec, number)));
        foreach (var (i, copy) in copies.Index())
        foreach (var (own, other) in Codings(copy).Zip(Codings(first)))
            if (!own.Levels.SequenceEqual(other.Levels))
                throw new InputException(
                    $"{Spelling.Quote(own.Name)} has the levels {Spelling.List(other.Levels, 10)} in imputation 1 and {Spelling.List(own.Levels, 10)} in imputation {i + 1}, so their draws cannot be pooled.",
                    "Merge the level that some copies lack with another."
                );
        return first with
        {
            Notes = [note, .. first.Notes],
            Warnings = Once([.. copies.Select(copy => copy.Warnings)]),
            Copies = copies,
        };

        LoadedCohort Copy(ModelSpec model, int number)
        {
            try
            {
                return read(model with { Layout = model.Layout with { Copy = number } });
            }
            catch (InputException failure) when (number > 1 && spec.Layout.Copy is null)
            {
                throw new InputException([
                    .. failure.Problems.Select(problem =>
                        problem with
                        {
                            Message = $"In imputation {number}: {problem.Message}",
                        }
                    ),
                ]);
            }
        }

        static IEnumerable<Covariate> Codings(LoadedCohort copy) =>
            copy.Cohort.Covariates.Concat(copy.Cohort.MeanCovariates);
    }

    /// <summary>Each sentence once: as it is if every copy has it, and otherwise after the first that has.</summary>
    public static List<string> Once(IReadOnlyList<IReadOnlyList<string>> byCopy) =>
        [
            .. from copy in byCopy.Index()
            from text in copy.Item.Distinct()
            group copy.Index + 1 by text into same
            select same.Count() == byCopy.Count
                ? same.Key
                : $"Imputation {same.First()}{(same.Count() > 1 ? $" and {same.Count() - 1} more" : "")}: {same.Key}",
        ];

    private static object Level(string text) => Cell.Number(text) ?? (object)text;

    private static (int Count, string Note) Count(DataFiles files, ModelSpec spec, string name)
    {
        var findings = new Findings();
        using var open = files.Open(spec, findings);
        var columns = RowFilter.Keys(open.All, name, "--imputation", findings);
        findings.ThrowIfAny();
        var copies = columns.ConvertAll(column => Load(column, spec.Data.Id, findings));
        if (
            copies.FindIndex(own => !own.Select(Level).SequenceEqual(copies[0].Select(Level)))
            is > 0
                and var odd
        )
            findings.Add(
                columns[odd],
                $"The imputations are {Spelling.List(copies[odd])} here, and {Spelling.List(copies[0])} in {columns[0].Table.File.Name}.",
                "Number them alike."
            );
        findings.ThrowIfAny();
        var unimputed = columns.SelectMany(column => column.Cells).FirstOrDefault(IsUnimputed);
        return (
            copies[0].Count,
            $"{Spelling.Quote(columns[0].Name)} numbers {Spelling.Count(copies[0].Count, "imputation")}"
                + (
                    unimputed is null
                        ? "."
                        : $"; the rows with {Spelling.Quote(unimputed)} are the unimputed data, and are not used."
                )
        );
    }

    private static List<string> Load(TextColumn column, string id, Findings findings)
    {
        var file = (FileTable)column.Table;
        // A row of units is known by the words in a selected column.
        file.Select(column.Name, findings);
        var ids = file.Has(id) ? file.Select(id, findings) : null;
        VisitTables.Load(file, ids, findings);
        if (column.Cells.FindIndex(Cell.IsMissing) is >= 0 and var row)
            findings.Add(
                column,
                "The row is of no imputation.",
                "Fill it in, with 0 for the unimputed data.",
                row
            );
        var copies = Copies(column);
        if (copies.Count is 0 or > MostCopies)
            findings.Add(
                column,
                $"The column numbers {Spelling.Count(copies.Count, "imputation")}, and 1 to {MostCopies:N0} are read.",
                "Check --imputation; 0 stands for the unimputed data."
            );
        findings.ThrowIfAny();

        var sizes = Enumerable
            .Range(0, column.Cells.Count)
            .GroupBy(
                row => Level(column.Cells[row]),
                (_, rows) => (Row: rows.First(), Subjects: Subjects(rows))
            )
            .ToList();
        var all = ids is null
            ? sizes.Max(copy => copy.Subjects)
            : Subjects(Enumerable.Range(0, ids.Cells.Count));
        foreach (
            var (first, subjects) in sizes
                .Where(copy => copy.Subjects < all && !IsUnimputed(column.Cells[copy.Row]))
                .Take(1)
        )
            findings.Add(
                column,
                $"The copy {column.Quote(first)} has {subjects:N0} of the {Spelling.Count(all, "subject")}.",
                "Every copy must be whole, with the same ids: in Stata, 'mi convert flong' makes it so.",
                first
            );
        return copies;

        int Subjects(IEnumerable<int> rows) =>
            ids is null ? rows.Count() : rows.Select(row => ids.Cells[row]).Distinct().Count();
    }
}
