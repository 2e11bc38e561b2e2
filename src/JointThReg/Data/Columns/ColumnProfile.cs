using System.Text.RegularExpressions;
using JointThReg.Data.Checks;
using JointThReg.Data.Readers;
using JointThReg.Data.Tables;

namespace JointThReg.Data.Columns;

/// <summary>What a column's values suggest that it is.</summary>
internal sealed partial class ColumnProfile(TextColumn column, Roster roster, TextColumn? time)
{
    private const int FewestMarkerValues = 6;

    /// <summary>For each subject who has the column, their rows in which it is not missing.</summary>
    private readonly int[][] _rows =
    [
        .. Enumerable
            .Range(0, column.Cells.Count)
            .Where(column.IsFilled)
            .GroupBy(row => roster.Owners(column.Table)[row], (_, rows) => rows.ToArray()),
    ];

    public TextColumn Column => column;

    /// <summary>Within at least one subject.</summary>
    public bool Varies { get; } = roster.Changes(column).Any();

    /// <summary>Why the column should not be chosen unasked; null if nothing speaks against it.</summary>
    public string? Doubt(ModelColumns columns)
    {
        var values = _rows.SelectMany(rows => rows).Select(row => column.Cells[row]).ToHashSet();
        if (values.Count == 1)
            return "It has only one value.";
        if (LimitName().IsMatch(column.Name))
            return "It looks like a detection limit or a censoring flag.";
        if (IdChecks.IsIdName(column.Name))
            return "It looks like an id.";
        if (!Varies)
            return CovariateDoubt(values, columns);
        if (2 * values.Count(value => Cell.Reading(value) is null) > values.Count)
            return $"It changes within subjects but is not numeric, as in '{values.First(value => Cell.Reading(value) is null)}'.";
        if (ClockName().IsMatch(column.Name) || (values.Count > 2 && MovesWithTime()))
            return "It looks like a visit counter or a second clock.";
        if (values.Count < FewestMarkerValues)
            return $"It changes within subjects but has only {values.Count} values, too few for a marker.";
        return 10 * roster.Changes(column).Count() < _rows.Count(rows => rows.Length > 1)
            ? "It changes within only a few subjects, so it may be a covariate with mistakes."
            : null;
    }

    private string? CovariateDoubt(HashSet<string> values, ModelColumns columns)
    {
        if (_rows.Length < roster.Ids.Count)
            return "It is missing for some subjects.";
        if (
            values.Count == _rows.Length
            && (values.All(value => Cell.Number(value) is null) || IsCount(values))
        )
            return "It is different for every subject, like an id.";
        return Follows(columns.EventTime) || Follows(columns.Event)
            ? "It looks like the outcome in another form."
            : null;
    }

    private static bool IsCount(HashSet<string> values) =>
        values.All(value =>
            Cell.Number(value) is { } n && double.IsInteger(n) && n >= 0 && n <= values.Count
        );

    /// <summary>Whether the column is a recoding of the outcome: one to one if coded, and in the same order if numeric.</summary>
    private bool Follows(TextColumn? outcome)
    {
        if (outcome is null)
            return false;
        var (theirs, owners) = (roster.FirstRows(outcome), roster.Owners(column.Table));
        var pairs = _rows
            .Select(rows =>
                (
                    Own: column.Cells[rows[0]],
                    Other: outcome.Cells.ElementAtOrDefault(theirs[owners[rows[0]]]) ?? ""
                )
            )
            .Distinct()
            .ToList();
        if (pairs.Count <= 3 && pairs.DistinctBy(pair => pair.Own).Count() == pairs.Count)
            return true;
        var steps = Steps(pairs.Select(pair => (Cell.Number(pair.Other), Cell.Number(pair.Own)))).ToList();
        return steps.Count >= 10 && (steps.All(step => step >= 0) || steps.All(step => step <= 0));
    }

    private bool MovesWithTime()
    {
        var steps = _rows
            .SelectMany(rows => Steps(rows.Select(row => (When(row), Cell.Number(column.Cells[row])))))
            .ToList();
        // A clock that is rounded may stand still, and a mistyped one may go back once in a while.
        var (up, down) = (steps.Count(step => step > 0), steps.Count(step => step < 0));
        return up + down >= 4 && 100 * Math.Min(up, down) <= up + down;

        double? When(int row) => time?.Table == column.Table ? Cell.Number(time.Cells[row]) : row;
    }

    /// <summary>The changes in y from each x to the next.</summary>
    private static IEnumerable<double> Steps(IEnumerable<(double? X, double? Y)> points)
    {
        var sorted = points
            .Where(p => p.X is not null && p.Y is not null)
            .OrderBy(p => p.X)
            .ThenBy(p => p.Y)
            .ToList();
        return sorted
            .Zip(sorted.Skip(1))
            .Where(pair => pair.First.X != pair.Second.X)
            .Select(pair => pair.Second.Y!.Value - pair.First.Y!.Value);
    }

    [GeneratedRegex(@"(^|[ ._-])([lu]?lo[dq]|limit)($|[ ._-])|cens(or|ored)?$", RegexOptions.IgnoreCase)]
    private static partial Regex LimitName();

    [GeneratedRegex(@"^(visit|wave|occasion|row)[ ._-]?(no|nr|num|number)?$", RegexOptions.IgnoreCase)]
    private static partial Regex ClockName();
}
