using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Files;
using JointThReg.Specification;

namespace JointThReg.Data.Readers;

/// <summary>
/// Applies the sample rules. It looks only at which cells are filled, before any is read, so that what is left
/// out can neither stop the fit nor add a level to a category.
/// </summary>
internal sealed class SampleSelection
{
    private readonly ModelColumns _columns;
    private readonly Roster _roster;
    private readonly Findings _findings;
    private readonly int[] _owners;
    private readonly bool[] _keptSubjects;
    private readonly List<SampleStep> _steps = [];

    /// <summary>Takes the subjects that the rules remove off the roster.</summary>
    public SampleSelection(ModelColumns columns, Roster roster, Findings findings)
    {
        (_columns, _roster, _findings) = (columns, roster, findings);
        _owners = columns.Time is { } time ? roster.Owners(time.Table) : [];
        _keptSubjects = [.. Enumerable.Repeat(true, roster.Ids.Count)];
        Visits = new bool[_owners.Length];
        foreach (var marker in columns.Markers.Select(marker => marker.Values))
            for (var row = 0; row < Visits.Length; row++)
                Visits[row] |= !Cell.IsMissing(marker.Cells[row]);
        RowsWithoutMarkers = Visits.AsSpan().Count(false);

        var rules = columns.Spec.Sample;
        foreach (var (rule, column) in rules.ExcludeVisits.Zip(columns.Exclusions))
            Exclude(rule, column);
        if (rules.MinMeasurements > 0)
            RequireMeasurements(rules.MinMeasurements);
        if (rules.DropMissingCovariates)
            RequireCovariates();
        if (rules.CensorAtLastVisit)
            RequireTimeOrVisit();
        if (_keptSubjects.Contains(false))
            Remove();
    }

    /// <summary>For each row of the visit file, whether it has a marker value and is in the sample.</summary>
    public bool[] Visits { get; }

    public int RowsWithoutMarkers { get; }

    public IReadOnlyList<SampleStep> Steps => _steps;

    public static bool Excludes(VisitExclusion rule, string text) =>
        Cell.IsMissing(rule.Value) ? Cell.IsMissing(text) : Cell.Matches(text, rule.Value);

    /// <summary>Leaves out the visits after a time from the origin. This rule alone reads cells: the times'.</summary>
    public void EndAt(double landmark, Clock clock)
    {
        var later = 0;
        if (_columns.Time is { } times)
            foreach (var (row, subject) in _roster.Owners(times.Table).Index())
                if (
                    Visits[row]
                    && !Cell.IsMissing(times.Cells[row])
                    && !(clock.Elapsed(times, row, subject) <= landmark)
                )
                    (Visits[row], later) = (false, later + 1);
        _steps.Add(new(SampleStep.Landmark, "No visit after the landmark", 0, later));
    }

    private void Exclude(VisitExclusion rule, TextColumn column)
    {
        var (matched, removed, unknown) = (0, 0, 0);
        foreach (var (row, text) in column.Cells.Index())
        {
            if (Excludes(rule, text))
            {
                (matched, removed) = (matched + 1, removed + (Visits[row] ? 1 : 0));
                Visits[row] = false;
            }
            else if (Visits[row] && Cell.IsMissing(text))
                unknown++;
        }
        _steps.Add(new(SampleStep.ExcludeVisits, $"No visit with {rule.Column} = {rule.Value}", 0, removed));

        var name = Spelling.Quote(column.Name);
        if (matched == 0)
            _findings.Warnings.Add(
                $"No row has {Spelling.Quote(rule.Value)} in {name}, so that rule excludes no visit. "
                    + $"The column has {Spelling.List([.. Cell.Sort(column.Cells.Distinct(), text => text)])}."
            );
        var note = $"Visits at which {name} is missing are kept; {rule.Column}=NA would exclude them.";
        if (
            unknown > 0
            && !_findings.Notes.Contains(note)
            && !_columns.Spec.Sample.ExcludeVisits.Any(r =>
                r.Column == rule.Column && Cell.IsMissing(r.Value)
            )
        )
            _findings.Notes.Add(note);
    }

    private void RequireMeasurements(int fewest)
    {
        var counts = _columns
            .Markers.Select(marker => CountVisits(row => !Cell.IsMissing(marker.Values.Cells[row])))
            .ToList();
        Drop(
            SampleStep.MinMeasurements,
            $"At least {Spelling.Count(fewest, "value")} of each marker",
            subject => counts.Exists(own => own[subject] < fewest)
        );
    }

    private void RequireCovariates()
    {
        var filled = _columns.Covariates.Select(_roster.HasValue).ToList();
        var (inMeans, visits) = (
            _columns.MeanCovariates.Select(_roster.HasValue).ToList(),
            CountVisits(_ => true)
        );
        Drop(SampleStep.DropMissingCovariates, "No missing covariate", subject =>
            filled.Exists(has => !has[subject])
            || (visits[subject] > 0 && inMeans.Exists(has => !has[subject]))
        );
    }

    private void RequireTimeOrVisit()
    {
        var (timed, visits) = (_roster.HasValue(_columns.EventTime!), CountVisits(_ => true));
        if (_columns.EventTimeLower is { } lowers)
            timed = [.. timed.Zip(_roster.HasValue(lowers), (upper, lower) => upper || lower)];
        Drop(SampleStep.CensorAtLastVisit, "The last visit where there is no event time", subject =>
            !timed[subject] && visits[subject] == 0
        );
        _steps[^1] = _steps[^1] with
        {
            SubjectsCensored = timed.Where((has, subject) => !has && _keptSubjects[subject]).Count(),
        };
    }

    private int[] CountVisits(Func<int, bool> counts)
    {
        var totals = new int[_keptSubjects.Length];
        for (var row = 0; row < Visits.Length; row++)
            if (Visits[row] && _owners[row] >= 0 && counts(row))
                totals[_owners[row]]++;
        return totals;
    }

    private void Drop(string rule, string description, Func<int, bool> fails)
    {
        var (subjects, visits) = (_keptSubjects.AsSpan().Count(true), Visits.AsSpan().Count(true));
        for (var subject = 0; subject < _keptSubjects.Length; subject++)
            _keptSubjects[subject] &= !fails(subject);
        for (var row = 0; row < Visits.Length; row++)
            Visits[row] &= _owners[row] < 0 || _keptSubjects[_owners[row]];
        _steps.Add(
            new(
                rule,
                description,
                subjects - _keptSubjects.AsSpan().Count(true),
                visits - Visits.AsSpan().Count(true)
            )
        );
    }

    private void Remove()
    {
        if (!_keptSubjects.Contains(true))
        {
            _findings.Add(
                new Problem(
                    $"The sample rules leave no subject. {string.Join(". ", _steps)}.",
                    "Relax a rule, or check the columns that it looks at."
                )
            );
            _findings.ThrowIfAny();
        }
        _roster.Retain(_keptSubjects);
    }
}
