using JointThReg.Data.Tables;

namespace JointThReg.Data.Columns;

/// <summary>Numbers such as -99 that stand for "missing": empties those that the user names, and notices the rest.</summary>
internal static class MissingCodes
{
    private static readonly double[] _codes =
    [
        -8,
        -9,
        -88,
        -98,
        -99,
        -999,
        -9999,
        888,
        997,
        998,
        999,
        8888,
        9998,
        9999,
        99999,
    ];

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

    /// <summary>Of those cells in these rows that are numbers.</summary>
    /// <param name="rows">-1 where there is none.</param>
    public static void Warn(TextColumn column, IEnumerable<int> rows, Findings findings)
    {
        var (least, most) = (double.PositiveInfinity, double.NegativeInfinity);
        var found = new SortedDictionary<double, int>();
        foreach (var row in rows)
        {
            if (row < 0 || Cell.Number(column.Cells[row]) is not { } number)
                continue;
            if (_codes.Contains(number))
                found[number] = found.GetValueOrDefault(number) + 1;
            else
                (least, most) = (Math.Min(least, number), Math.Max(most, number));
        }
        foreach (var (code, count) in found)
        {
            var isFarOut =
                code < least - (most - least) || code > most + (most - least) || (code < 0 && least >= 0);
            if (least <= most && isFarOut)
                findings.Warnings.Add(
                    $"{Spelling.Quote(column.Name)} is {code} in {Spelling.Count(count, "cell")}, far from its other values "
                        + $"({least:G6} to {most:G6}). It is read as a value: if it means missing, add --missing {code}."
                );
        }
    }
}
