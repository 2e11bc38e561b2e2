using System.Text.RegularExpressions;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Columns;

/// <summary>Takes the thousands separators out of a column's numbers, wherever they can be nothing else.</summary>
internal static partial class Thousands
{
    private const string Start = @"^[<>≤≥]?=?\s*[-+\u2212]?";
    private const string Spacers = @"[ \u00a0\u202f\u2009\u2007'\u2019\u02bc]";

    public static bool HasSeparator(string text) =>
        Cell.Reading(text) is null
        && (Spaced().IsMatch(text) || ByCommas().IsMatch(text) || ByPoints().IsMatch(text));

    /// <summary>Spaces and apostrophes; and a comma or point that some cell shows to be no decimal mark, as 1,234.5 and 1.234.567 do.</summary>
    /// <returns>Whether any cell changed.</returns>
    public static bool RemoveEvident(TextColumn column, DecimalMark? stated)
    {
        var changed = Rewrite(
            column,
            text => text.AsSpan().ContainsAnyExceptInRange(',', '9') && Spaced().IsMatch(text),
            text => Spacer().Replace(text, "")
        );
        foreach (var mark in Enum.GetValues<DecimalMark>().Where(mark => (stated ?? mark) == mark))
            if (
                column.FindWritten(text =>
                    text.AsSpan().IndexOfAny('.', ',') != text.AsSpan().LastIndexOfAny('.', ',')
                    && IsGrouped(text, mark)
                ) >= 0
            )
                changed |= Remove(column, mark);
        return changed;
    }

    /// <summary>For numbers such as 1,234, in a file whose decimal mark is known to be the other.</summary>
    /// <param name="isStated">By the user. Otherwise the column must bear it out, since one cell or column may have been typed the other way.</param>
    public static bool RemoveBeside(TextColumn column, DecimalMark mark, bool isStated)
    {
        if (column.FindWritten(text => IsGrouped(text, mark)) < 0)
            return false;
        List<double> others =
        [
            .. column
                .Cells.Where((text, row) => !IsGrouped(text, mark) || column.TrueNumbers.Contains(row))
                .Select(text => Cell.Reading(text.Replace(',', '.'))?.Value)
                .OfType<double>(),
        ];
        var isBorneOut =
            others.Count == 0
                ? mark == DecimalMark.Point && column.Table is not FileTable { HasSemicolons: true }
                : others.Exists(value => Math.Abs(value) >= 100);
        return (isStated || isBorneOut) && Remove(column, mark);
    }

    /// <summary>Unless some cell has the separator as its decimal mark, as 2,5 has.</summary>
    private static bool Remove(TextColumn column, DecimalMark mark)
    {
        var separator = mark == DecimalMark.Point ? "," : ".";
        return column.FindWritten(text =>
                text.Contains(separator)
                && !IsGrouped(text, mark)
                && Cell.Reading(text.Replace(',', '.')) is not null
            ) < 0
            && Rewrite(column, text => IsGrouped(text, mark), text => text.Replace(separator, ""));
    }

    private static bool IsGrouped(string text, DecimalMark mark) =>
        mark == DecimalMark.Point
            ? text.Contains(',') && ByCommas().IsMatch(text)
            : text.Contains('.') && ByPoints().IsMatch(text);

    private static bool Rewrite(TextColumn column, Predicate<string> applies, Func<string, string> rewrite)
    {
        var changed = false;
        for (var row = 0; row < column.Cells.Count; row++)
            if (applies(column.Cells[row]) && !column.TrueNumbers.Contains(row))
                (column.Cells[row], changed) = (rewrite(column.Cells[row]), true);
        return changed;
    }

    [GeneratedRegex(Spacers)]
    private static partial Regex Spacer();

    [GeneratedRegex($@"{Start}[1-9][0-9]{{0,2}}({Spacers}[0-9]{{3}})+([.,][0-9]+)?$")]
    private static partial Regex Spaced();

    /// <summary>In threes, or in the Indian way: 12,34,567.</summary>
    [GeneratedRegex(Start + @"([1-9][0-9]{0,2}(,[0-9]{3})*|[1-9][0-9]?(,[0-9]{2})+),[0-9]{3}(\.[0-9]+)?$")]
    private static partial Regex ByCommas();

    [GeneratedRegex(Start + @"[1-9][0-9]{0,2}(\.[0-9]{3})+(,[0-9]+)?$")]
    private static partial Regex ByPoints();
}
