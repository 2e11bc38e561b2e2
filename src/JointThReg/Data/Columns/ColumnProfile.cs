using System.Text.RegularExpressions;
using JointThReg.Data.Checks;
using JointThReg.Data.Readers;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Columns;

/// <summary>What a column's values suggest that it is.</summary>
internal sealed partial class ColumnProfile(TextColumn column, Roster roster, TextColumn? time)
{
    public const string CodesDoubt = "Its numbers look like the codes of a category.";

    private const int FewestMarkerValues = 6;

    /// <summary>In fewer subjects, a pattern is too weak to question a column that the user named.</summary>
    private const int FewestSubjects = 10;

    /// <summary>For each subject who has the column, their rows in which it is not missing.</summary>
    private readonly int[][] _rows = RowsBySubject(column, roster.Owners(column.Table));

    public TextColumn Column => column;

    /// <summary>Within at least one subject.</summary>
    public bool Varies => Array.Exists(_rows, Changes);

    public bool IsClock => ClockName().IsMatch(column.Name) || (FewValues > 2 && MovesWithTime());

    public string CodesRemedy =>
        $"For a category, name it as {ColumnArgument.ForShell(column.Name + ":categorical")}.";

    private IEnumerable<string> Cells => _rows.SelectMany(rows => rows).Select(row => column.Cells[row]);

    private HashSet<string> Values => field ??= [.. Cells];

    /// <summary>The number of distinct values, counted only as far as it matters for a marker.</summary>
    private int FewValues => Cells.Distinct().Take(100).Count();

    /// <summary>Why the column should not be chosen unasked; null if nothing speaks against it.</summary>
    public string? Doubt(ModelColumns columns)
    {
        if (Values.Count == 1)
            return "It has only one value.";
        if (NameDoubt() is { } doubt)
            return doubt;
        if (!Varies)
            return _rows.Length < roster.Ids.Count ? "It is missing for some subjects."
                : HoldsCodes(surely: true) ? CodesDoubt
                : BaselineDoubt(columns);
        return 2 * Values.Count(value => Cell.Reading(value) is null) > Values.Count
            ? $"It changes within subjects but is not numeric, as in '{Values.First(value => Cell.Reading(value) is null)}'."
            : MarkerDoubt();
    }

    /// <summary>Of a column that has been read as one, without the doubts for which reading refuses it or has warned.</summary>
    public string? DoubtAsMarker() =>
        NameDoubt()
        ?? (
            _rows.Length < FewestSubjects
            || !Varies
            || MarkerShape.IsDiscrete(FewValues, _rows.Sum(rows => rows.Length))
                ? null
                : MarkerDoubt()
        );

    /// <inheritdoc cref="DoubtAsMarker"/>
    public string? DoubtAsCovariate(ModelColumns columns) =>
        // An id that many subjects share is a site's or a family's.
        (IdChecks.IsIdName(column.Name) && 2 * Values.Count <= _rows.Length ? null : NameDoubt())
        ?? (_rows.Length < FewestSubjects || Varies ? null : BaselineDoubt(columns));

    /// <summary>Whether it has three or more whole numbers that are probably labels; any two are a fair indicator.</summary>
    /// <param name="surely">Only if they can hardly be an order either.</param>
    public bool HoldsCodes(bool surely)
    {
        if (
            Values.Count < 3
            || !Values.All(value => Cell.Number(value) is { } number && double.IsInteger(number))
        )
            return false;
        if (NameHints.IsLabel(column.Name))
            return true;
        var (least, most) = (Values.Min(Cell.Number)!.Value, Values.Max(Cell.Number)!.Value);
        return !surely
            && (
                NameHints.IsGroup(column.Name)
                || (IdChecks.IsIdName(column.Name) && 2 * Values.Count <= _rows.Length)
                || Values.Any(value => value is ['0', >= '0' and <= '9', ..])
                // As in 101, 102, 103, with hardly a gap.
                || (least > 100 && least % 100 == 1 && Values.Count >= 0.9 * (most - least + 1))
            );
    }

    private static int[][] RowsBySubject(TextColumn column, int[] owners) =>
        [
            .. Enumerable
                .Range(0, column.Cells.Count)
                .Where(row => owners[row] >= 0 && column.IsFilled(row))
                .GroupBy(row => owners[row], (_, rows) => rows.ToArray()),
        ];

    private bool Changes(int[] rows) =>
        Array.Exists(rows, row => !Cell.Same(column.Cells[rows[0]], column.Cells[row]));

    private string? NameDoubt() =>
        LimitName().IsMatch(column.Name) ? "It looks like a detection limit or a censoring flag."
        : IdChecks.IsIdName(column.Name) ? "It looks like an id."
        : null;

    private string? MarkerDoubt()
    {
        if (IsClock)
            return "It looks like a visit counter or a second clock.";
        if (FewValues < FewestMarkerValues)
            return $"It changes within subjects but has only {FewValues} values, too few for a marker.";
        return 10 * _rows.Count(Changes) < _rows.Count(rows => rows.Length > 1)
            ? "It changes within only a few subjects, so it may be a covariate with mistakes."
            : null;
    }

    private string? BaselineDoubt(ModelColumns columns)
    {
        if (
            Values.Count == _rows.Length
            && (Values.All(value => Cell.Number(value) is null) || IsCount(Values))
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
        var points = pairs.ConvertAll(pair => (X: Cell.Number(pair.Other), Y: Cell.Number(pair.Own)));
        return NeverFalls(points) || NeverFalls(points.Select(point => (point.X, -point.Y)));

        // Among tied outcomes, the step is from the highest value at one to the lowest at the next.
        static bool NeverFalls(IEnumerable<(double? X, double? Y)> points) =>
            Steps(points.OrderBy(point => point.Y)).ToList() is { Count: >= 10 } steps
            && steps.TrueForAll(step => step >= 0);
    }

    private bool MovesWithTime()
    {
        // A clock that is rounded may stand still, and a mistyped one may go back once in a while.
        var (up, down) = (0, 0);
        foreach (
            var step in _rows.SelectMany(rows =>
                Steps(rows.Select(row => (When(row), Cell.Number(column.Cells[row]))))
            )
        )
        {
            (up, down) = (up + (step > 0 ? 1 : 0), down + (step < 0 ? 1 : 0));
            if (100 * Math.Min(up, down) > column.Cells.Count)
                return false;
        }
        return up + down >= 4 && 100 * Math.Min(up, down) <= up + down;

        double? When(int row) => time?.Table == column.Table ? Cell.Number(time.Cells[row]) : row;
    }

    /// <summary>The changes in y from each x to the next; points with one x keep their order.</summary>
    private static IEnumerable<double> Steps(IEnumerable<(double? X, double? Y)> points)
    {
        var sorted = points.Where(p => p.X is not null && p.Y is not null).OrderBy(p => p.X).ToList();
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
