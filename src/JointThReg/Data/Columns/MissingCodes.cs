using JointThReg.Data.Tables;

namespace JointThReg.Data.Columns;

/// <summary>Empties the cells that hold a code for "missing": the user's own, and those of Stata and SAS.</summary>
internal static class MissingCodes
{
    /// <param name="codes">Each is CODE, for all of the columns, or COLUMN=CODE.</param>
    public static void Apply(IEnumerable<string> codes, List<TextColumn> columns, Findings findings)
    {
        foreach (var item in codes)
        {
            var (name, code) = item.Split('=', 2) is [var left, var right]
                ? (Cell.Clean(left), Cell.Clean(right))
                : (null, Cell.Clean(item));
            if (Cell.IsMissing(code))
                continue;
            var named = columns.FindAll(column => name is null || column.Name == name);
            if (named.Count == 0)
                named = columns.FindAll(column =>
                    column.Name.Equals(name, StringComparison.OrdinalIgnoreCase)
                );
            var found = named
                .Select(column => (column.Name, Count: column.Empty(code)))
                .Where(cells => cells.Count > 0)
                .ToList();
            if (found.Count > 0)
                findings.Notes.Add(
                    $"Read {Spelling.Quote(code)} as missing in {string.Join(", ", found.Select(cells => $"{Spelling.Count(cells.Count, "cell")} of {Spelling.Quote(cells.Name)}"))}."
                );
            else if (name is not null && named.Count == 0)
                findings.Warnings.Add(
                    $"The missing code {Spelling.Quote(item)} names no column in use. {Spelling.Suggest(name, columns.ConvertAll(column => column.Name))}"
                );
            else
                findings.Notes.Add($"No cell in use has the missing code {Spelling.Quote(item)}.");
        }
    }

    /// <summary>The values .a to .z and ._, which mean nothing else.</summary>
    /// <param name="isNeeded">Whether a rule looks for this code in this column.</param>
    public static void ApplyExtended(
        List<TextColumn> columns,
        Func<TextColumn, string, bool> isNeeded,
        Findings findings
    )
    {
        foreach (var column in columns)
        {
            List<string> codes =
            [
                .. column
                    .Cells.Where(text => text is ['.', (>= 'a' and <= 'z') or (>= 'A' and <= 'Z') or '_'])
                    .Distinct(StringComparer.OrdinalIgnoreCase)
                    .Where(code => !isNeeded(column, code))
                    .Order(StringComparer.Ordinal),
            ];
            if (codes.Sum(column.Empty) is > 0 and var count)
                findings.Notes.Add(
                    $"Read {Spelling.List(codes)} as missing, as Stata and SAS do, in {Spelling.Count(count, "cell")} of {Spelling.Quote(column.Name)}."
                );
        }
    }
}
