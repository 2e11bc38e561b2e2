using JointThReg.Data.Checks;
using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Readers;

/// <summary>Turns the cells of visit and event times into times from the origin: one number, or each subject's own date.</summary>
internal sealed class Clock
{
    private readonly DataSpec _data;
    private readonly Findings _findings;
    private readonly Dictionary<TextColumn, DateColumn> _dates = [];
    private readonly DateTime?[]? _origins;

    public Clock(ModelColumns columns, Roster roster, Findings findings)
    {
        (_data, _findings) = (columns.Spec.Data, findings);
        if (columns.Origin is not { } origin)
            return;
        var rows = roster.ValueRows(
            origin,
            "Give one date of origin for each subject.",
            "Fill it in, or remove the subject."
        );
        _origins = Array.ConvertAll(rows, row => row < 0 ? null : Date(origin, row));
    }

    private double DaysInUnit =>
        _data.TimeUnit switch
        {
            TimeUnit.Weeks => 7,
            TimeUnit.Months => 365.25 / 12,
            TimeUnit.Years => 365.25,
            _ => 1,
        };

    /// <summary>Null where a problem has been reported.</summary>
    /// <param name="subject">-1 if the row's subject is not known.</param>
    public double? Elapsed(TextColumn column, int row, int subject)
    {
        if (_origins is not null)
            return (Date(column, row) - (subject < 0 ? null : _origins[subject]))?.TotalDays / DaysInUnit;
        if (Cell.Number(column.Cells[row]) is { } time)
            return time - _data.Origin;
        if (!Cell.LooksLikeDate(column.Cells[row]))
            return column.Number(row, _findings);
        _findings.Add(
            "a date",
            column.Problem(
                row,
                $"{column.Quote(row)} looks like a date or a time of day.",
                "For dates, name the column of birth or enrolment dates with --origin, and give --time-unit."
            )
        );
        return null;
    }

    /// <summary>Warns of a time that probably means missing, or is in another unit.</summary>
    /// <param name="rows">-1 where there is none.</param>
    public void WarnOfOddTimes(TextColumn column, IEnumerable<int> rows)
    {
        if (_origins is null)
            FarValues.Warn(column, rows, _findings, areTimes: true);
    }

    /// <summary>The subject's origin, for a message.</summary>
    public string Origin(int subject) =>
        _origins is null ? $"{_data.Origin}" : $"{_origins[subject]:yyyy-MM-dd}";

    private DateTime? Date(TextColumn column, int row)
    {
        if (!_dates.TryGetValue(column, out var dates))
            _dates[column] = dates = new DateColumn(column, _data.DateOrder, _findings);
        return dates.At(row, _findings);
    }
}
