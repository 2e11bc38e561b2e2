using JointThReg.Data.Columns;
using JointThReg.Data.Layouts;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Readers;

/// <summary>
/// Finds which of the subjects to predict for have had the event, where their files happen to have the fit's outcome.
/// No prediction needs these columns, so what cannot be read in them is passed over.
/// </summary>
internal sealed class PastEvents
{
    private readonly Findings _unheard = new();
    private readonly DataSpec _data;
    private readonly TextColumn? _times;
    private readonly TextColumn? _status;

    /// <summary>Marks the columns for loading.</summary>
    public PastEvents(VisitTables tables, DataSpec data, ColumnFinder finder)
    {
        (_data, _times) = (data, Select(data.EventTime));
        _status = Select(data.Event);
        OwnColumns =
        [
            .. new[] { _times, _status }.OfType<TextColumn>().Distinct().Where(c => !finder.IsUsed(c)),
        ];

        TextColumn? Select(string name) =>
            tables.All.LastOrDefault(table => table.Has(name))?.Select(name, _unheard);
    }

    /// <summary>Those that are loaded only for this.</summary>
    public TextColumn[] OwnColumns { get; }

    /// <returns>By id, the time of the event from the origin; NaN if it is not known.</returns>
    public Dictionary<string, double> Read(ModelColumns columns, Roster roster)
    {
        // A column that has another role only happens to have the outcome's name, as the visits' "time" has "Time".
        if (_status is null || !OwnColumns.Contains(_status))
            return [];
        MissingCodes.Apply(_data.Missing, [.. OwnColumns], _unheard);
        var times = OwnColumns.Contains(_times) ? _times : null;
        if (times is not null)
            DecimalMarks.Apply([times], _data.Decimal, _unheard);
        var (codes, clock) = (
            new EventCodes(_status, _data.AnyEventValues),
            new Clock(columns, roster, _unheard)
        );
        var eventRows = roster.FirstRows(_status.Table, row =>
            _status.IsFilled(row) && (_data.Event == _data.EventTime || codes.IsEvent(_status.Cells[row]))
        );
        var timeRows =
            times is null ? null
            : times.Table == _status.Table ? WithTime(times)
            : roster.FirstRows(times);
        return Enumerable
            .Range(0, roster.Ids.Count)
            .Where(subject => eventRows[subject] >= 0)
            .ToDictionary(
                subject => roster.Ids[subject],
                subject =>
                    (timeRows?[subject] is >= 0 and var row ? clock.Elapsed(times!, row, subject) : null)
                    ?? double.NaN
            );

        // Start–stop rows each have a time, and the event's is on the event's row.
        int[] WithTime(TextColumn own) =>
            [
                .. eventRows.Zip(roster.FirstRows(own), (row, first) =>
                    row >= 0 && own.IsFilled(row) ? row : first
                ),
            ];
    }
}
