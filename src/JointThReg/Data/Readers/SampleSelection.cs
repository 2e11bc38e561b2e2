using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Readers;

/// <summary>
/// Applies the sample rules. It looks only at which cells are filled, before any is read, so that what is left
/// out can neither stop the fit nor add a level to a category.
/// </summary>
internal sealed class SampleSelection(ModelColumns columns, Roster roster, Findings findings)
{
    private readonly int[] _owners = columns.Time is { } time ? roster.Owners(time.Table) : [];

    /// <summary>For each row of the visit file, whether it has a marker value and is in the sample.</summary>
    private readonly bool[] _isVisit = new bool[columns.Time?.Cells.Count ?? 0];

    /// <summary>The ids of those whose every visit was excluded.</summary>
    private string[] _unvisited = [];

    public int RowsWithoutMarkers { get; private set; }

    public List<SampleStep> Steps { get; } = [];

    /// <summary>The rows of the visit file that have a marker value and are in the sample.</summary>
    public int[] Rows() => [.. Enumerable.Range(0, _isVisit.Length).Where(row => _isVisit[row])];

    /// <summary>Takes the subjects that the rules remove off the roster.</summary>
    public void ApplyRules()
    {
        foreach (var marker in columns.Markers)
            for (var row = 0; row < _isVisit.Length; row++)
                _isVisit[row] |= marker.Values.IsFilled(row);
        RowsWithoutMarkers = _isVisit.AsSpan().Count(false);

        var rules = columns.Spec.Sample;
        var before = CountVisits(_ => true);
        foreach (var (rule, column) in columns.Exclusions)
            Exclude(rule, column);
        var after = CountVisits(_ => true);
        _unvisited = [.. roster.Ids.Where((_, subject) => before[subject] > 0 && after[subject] == 0)];
        if (rules.MinMeasurements > 0)
            RequireMeasurements(rules.MinMeasurements);
        if (rules.DropMissingCovariates)
            RequireCovariates();
        if (rules.CensorAtLastVisit)
            RequireTimeOrVisit();
        if (roster.Ids.Count > 0 || Steps.TrueForAll(step => step.SubjectsRemoved == 0))
            return;
        findings.Add(
            $"The sample rules leave no subject. {string.Join(". ", Steps)}.",
            "Relax a rule, or check the columns that it looks at."
        );
        findings.ThrowIfAny();
    }

    /// <summary>The user may have meant to leave such subjects out.</summary>
    public void WarnOfUnvisited()
    {
        if (roster.Ids.Intersect(_unvisited).ToList() is [_, ..] ids)
            findings.Warnings.Add(
                $"exclude_visits leaves {Spelling.Count(ids.Count, "subject")} with no visit: {Spelling.List([.. Cell.Sort(ids, id => id)])}. "
                    + "They stay in the cohort with their outcomes and covariates. To leave subjects out, choose those to keep with --where."
            );
    }

    public static bool Excludes(VisitExclusion rule, string text) =>
        Cell.IsMissing(rule.Value) ? Cell.IsMissing(text) : Cell.Matches(text, rule.Value);

    /// <summary>Leaves out the visits after a time from the origin. This rule alone reads cells: the times'.</summary>
    public void EndAt(double landmark, Clock clock)
    {
        var later = Array.FindAll(Rows(), row =>
            columns.Time!.IsFilled(row) && !(clock.Elapsed(columns.Time, row, _owners[row]) <= landmark)
        );
        Array.ForEach(later, row => _isVisit[row] = false);
        Steps.Add(new(SampleStep.Landmark, "No visit after the landmark", 0, later.Length));
    }

    private void Exclude(VisitExclusion rule, TextColumn column)
    {
        var (matched, removed, unknown) = (0, 0, 0);
        foreach (var (row, text) in column.Cells.Index())
        {
            if (Excludes(rule, text))
            {
                (matched, removed) = (matched + 1, removed + (_isVisit[row] ? 1 : 0));
                _isVisit[row] = false;
            }
            else if (_isVisit[row] && Cell.IsMissing(text))
                unknown++;
        }
        Steps.Add(new(SampleStep.ExcludeVisits, $"No visit with {rule.Column} = {rule.Value}", 0, removed));

        var name = Spelling.Quote(column.Name);
        if (matched == 0)
            findings.Warnings.Add(
                $"No row has {Spelling.Quote(rule.Value)} in {name}, so that rule excludes no visit. "
                    + $"The column has {Spelling.List([.. Cell.Sort(column.Cells.Distinct(), text => text)])}."
            );
        var note = $"Visits at which {name} is missing are kept; {rule.Column}=NA would exclude them.";
        if (
            unknown > 0
            && !findings.Notes.Contains(note)
            && !columns.Exclusions.Any(other => other.Column == column && Cell.IsMissing(other.Rule.Value))
        )
            findings.Notes.Add(note);
    }

    private void RequireMeasurements(int fewest)
    {
        var counts = columns.Markers.Select(marker => CountVisits(marker.Values.IsFilled)).ToList();
        Drop(
            SampleStep.MinMeasurements,
            $"At least {Spelling.Count(fewest, "value")} of each marker",
            subject => counts.Exists(own => own[subject] < fewest)
        );
    }

    private void RequireCovariates()
    {
        var filled = columns
            .Covariates.Concat(columns.TimeVarying)
            .Append(columns.Site)
            .OfType<TextColumn>()
            .Select(roster.HasValue)
            .ToList();
        var inMeans = columns.MeanCovariates.Select(roster.HasValue).ToList();
        var visits = CountVisits(_ => true);
        Drop(SampleStep.DropMissingCovariates, "No missing covariate", subject =>
            filled.Exists(has => !has[subject])
            || (visits[subject] > 0 && inMeans.Exists(has => !has[subject]))
        );
    }

    private void RequireTimeOrVisit()
    {
        var filled = Array.ConvertAll(
            [columns.EventTime, columns.EventTimeLower, columns.CensorTime],
            roster.HasValue
        );
        bool[] timed = [.. roster.Ids.Select((_, subject) => filled.Any(has => has[subject]))];
        var visits = CountVisits(_ => true);
        Drop(SampleStep.CensorAtLastVisit, "The last visit where there is no event time", subject =>
            !timed[subject] && visits[subject] == 0
        );
        Steps[^1] = Steps[^1] with
        {
            SubjectsCensored = timed.AsSpan().Count(false) - Steps[^1].SubjectsRemoved,
        };
    }

    private int[] CountVisits(Func<int, bool> counts)
    {
        var totals = new int[roster.Ids.Count];
        for (var row = 0; row < _isVisit.Length; row++)
            if (_isVisit[row] && _owners[row] >= 0 && counts(row))
                totals[_owners[row]]++;
        return totals;
    }

    private void Drop(string rule, string description, Func<int, bool> fails)
    {
        bool[] kept = [.. roster.Ids.Select((_, subject) => !fails(subject))];
        var lost = Array.FindAll(Rows(), row => _owners[row] >= 0 && !kept[_owners[row]]);
        Array.ForEach(lost, row => _isVisit[row] = false);
        roster.Retain(kept);
        Steps.Add(new(rule, description, kept.AsSpan().Count(false), lost.Length));
    }
}
