using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Checks;

/// <summary>Notices numbers such as -99 that probably stand for "missing", and that the user has not named.</summary>
internal static class LikelyCodes
{
    private static readonly HashSet<double> _long =
    [
        .. (double[])
            [
                -8,
                -9,
                -66,
                -77,
                -88,
                -97,
                -98,
                -99,
                -99.9,
                -777,
                -888,
                -998,
                -999,
                -999.9,
                -7777,
                -8888,
                -9999,
                -99999,
            ],
        .. (double[])
            [
                777,
                888,
                997,
                998,
                999,
                999.9,
                7777,
                8888,
                9997,
                9998,
                9999,
                9999.9,
                77777,
                88888,
                99998,
                99999,
                999999,
            ],
    ];

    /// <summary>Surveys' codes, which are ordinary values in most columns, and always among times.</summary>
    private static readonly HashSet<double> _short =
    [
        -1,
        -2,
        -3,
        -4,
        -5,
        -6,
        -7,
        7,
        8,
        9,
        77,
        88,
        97,
        98,
        99,
        99.9,
    ];

    /// <summary>Of those cells in these rows that are numbers.</summary>
    public static void Warn(TextColumn column, IEnumerable<int> rows, Findings findings) =>
        Warn(column, Numbers(column, rows), areTimes: false, findings);

    /// <param name="rows">-1 where there is none.</param>
    public static (int Row, double Value)[] Numbers(TextColumn column, IEnumerable<int> rows)
    {
        var numbers = new List<(int, double)>();
        foreach (var row in rows)
            if (row >= 0 && Cell.Number(column.Cells[row]) is { } number)
                numbers.Add((row, number));
        return [.. numbers];
    }

    /// <returns>The codes that were warned of.</returns>
    public static List<double> Warn(
        TextColumn column,
        (int Row, double Value)[] numbers,
        bool areTimes,
        Findings findings
    )
    {
        var (found, others) = (new SortedDictionary<double, int>(), new List<double>());
        foreach (var (_, number) in numbers)
            if (_long.Contains(number) || (!areTimes && _short.Contains(number)))
                found[number] = found.GetValueOrDefault(number) + 1;
            else
                others.Add(number);
        if (found.Count == 0 || others.Count == 0)
            return [];

        var (least, most) = (others.Min(), others.Max());
        var negatives = found.Where(code => code.Key < 0).Sum(code => code.Value);
        List<double> likely = [.. found.Keys.Where(IsLikely)];
        foreach (var code in likely)
            findings.Warnings.Add(
                $"{Spelling.Quote(column.Name)} is {code} in {Spelling.Count(found[code], "cell")}, far from its other values ({least:G6} to {most:G6}). "
                    + $"It is read as a value: if it means missing, add --missing {ColumnArgument.ForShell(_short.Contains(code) ? $"{column.Name}={code}" : $"{code}")}."
            );
        return likely;

        bool IsLikely(double code) =>
            code switch
            {
                _ when _long.Contains(code) => code < least - (most - least)
                    || IsAbove(code)
                    || (code < 0 && least >= 0),
                // Not the coding -1, 0, 1, nor a score around 0.
                < 0 => least >= 0 && least < most && (least >= 1 || 5 * negatives < numbers.Length),
                < 10 => code >= most + 3 && !found.ContainsKey(most + 1) && AreAnswers(),
                _ => IsAbove(code) && code > 1.5 * most && others.Count >= 10,
            };

        bool IsAbove(double code) => code > most + (most - least);

        // The codes 0, 1, 2… or 1, 2, 3… of a question's answers, with none left out.
        bool AreAnswers() =>
            least is 0 or 1
            && most > least
            && others.Count >= 10
            && others.TrueForAll(double.IsInteger)
            && others.Distinct().Count() == most - least + 1;
    }
}
