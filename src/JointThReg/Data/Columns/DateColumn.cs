using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Columns;

/// <summary>A column of dates. Its own cells must show whether the day or the month comes first, unless the user says.</summary>
internal sealed class DateColumn
{
    private readonly TextColumn _column;
    private readonly Dictionary<string, DateCell> _dates;
    private readonly DateOrder? _order;
    private readonly bool _isRefused;

    public DateColumn(TextColumn column, DateOrder? stated, Findings findings)
    {
        (_column, _order) = (column, stated);
        _dates = column.Cells.Distinct().ToDictionary(text => text, DateCell.Read);
        WarnOfPlaceholders(findings);
        _isRefused = IsHalfConverted(findings);
        if (stated is not null || _isRefused)
            return;
        var (day, month) = (Find(d => d is (not null, null)), Find(d => d is (null, not null)));
        var doubtful = Find(d => d.DayFirst != d.MonthFirst);
        _order =
            day >= 0 ? DateOrder.Dmy
            : month >= 0 ? DateOrder.Mdy
            : null;
        _isRefused = (day >= 0 && month >= 0) || (_order is null && doubtful >= 0);
        if (_isRefused && _order is null)
            findings.Add(
                column,
                $"In {_column.Quote(doubtful)} the day or the month may come first, and no date of the column shows which.",
                "Give --date-order dmy or mdy.",
                doubtful
            );
        else if (_isRefused)
            findings.Add(
                column,
                $"{_column.Quote(month)} has the month first, but {_column.Quote(day)} in {column.RowOf(day)} has the day first.",
                "Write all dates alike, best as 2020-01-31.",
                month
            );
        else if (_order is not null)
            findings.Notes.Add(
                $"The dates in {Spelling.Quote(column.Name)} have the {(day >= 0 ? "day" : "month")} first."
            );

        int Find(Func<DateCell, bool> test) => column.Cells.FindIndex(text => test(_dates[text]));
    }

    /// <summary>Null where a problem has been reported.</summary>
    public DateTime? At(int row, Findings findings)
    {
        var cell = _dates[_column.Cells[row]];
        if (_isRefused && cell.Either is not null)
            return null;
        if ((_order == DateOrder.Mdy ? cell.MonthFirst : cell.DayFirst) is { } date)
            return date;
        var (fault, remedy) = cell.Either is null
            ? (
                ", as every time must be when the origin is a column",
                "Write it with a year of four digits and no time zone, as 2020-01-31."
            )
            : (
                $" in the order {_order.ToString()!.ToLowerInvariant()}",
                "Correct it, or check --date-order."
            );
        findings.Add(
            "not a date",
            _column.Problem(row, $"{_column.Quote(row)} is not a date{fault}.", remedy)
        );
        return null;
    }

    /// <summary>A spreadsheet that expects the other order takes days up to 12 for months, and leaves the other dates as text.</summary>
    private bool IsHalfConverted(Findings findings)
    {
        const int Enough = 5;
        var dates = _dates
            .Where(date => date.Value.Either is not null)
            .ToLookup(date => date.Key is [_, _, _, _, '-', ..] && date.Key[..4].All(char.IsAsciiDigit));
        if (
            Math.Min(dates[true].Count(), dates[false].Count()) < Enough
            || dates[true].Any(date => date.Value.DayFirst?.Day > 12)
            || dates[false].Any(date => date.Value is (not null, not null))
        )
            return false;
        var row = _column.Cells.IndexOf(dates[true].First().Key);
        findings.Add(
            _column,
            $"Dates such as {_column.Quote(row)} all have a day up to 12, and the rest are text such as {Spelling.Quote(dates[false].First().Key)}: a spreadsheet has probably swapped their days and months.",
            "Use the original file, or import its dates in their own order.",
            row
        );
        return true;
    }

    /// <summary>The last date that a database has, and a spreadsheet's day 0 or 1.</summary>
    private void WarnOfPlaceholders(Findings findings)
    {
        var dates = _dates
            .Select(date => (Text: date.Key, Date: date.Value.Either))
            .Where(cell => cell.Date is not null)
            .ToLookup(cell =>
                cell.Date
                    is { Year: >= 2999 }
                        or { Year: 1899, Month: 12, Day: >= 30 }
                        or { Year: 1900, DayOfYear: 1 }
            );
        foreach (var (text, date) in dates[true])
            if (dates[false].All(other => Math.Abs(other.Date!.Value.Year - date!.Value.Year) > 2))
                findings.Warnings.Add(
                    $"{Spelling.Quote(_column.Name)} has {Spelling.Quote(text)}, far from its other dates. If it means missing, add --missing {ColumnArgument.ForShell(text)}."
                );
    }
}
