using JointThReg.Data.Layouts;
using JointThReg.Data.Tables;
using JointThReg.Files;
using JointThReg.Specification;

namespace JointThReg.Data.Columns;

/// <summary>Finds a model's columns in the files' headers, and gives each column one role.</summary>
/// <param name="toFit">False when a fit has fixed the columns' names, so that few flags can change them.</param>
internal sealed class ColumnFinder(SourceTable data, SourceTable? subjects, Findings findings, bool toFit)
{
    private const string TimeRole = "the visit time";
    private const string MarkerRole = "a marker";
    private const string LimitRole = "a marker's limit";
    private const string CovariateRole = "a covariate";
    private const string MeanRole = "a covariate of a marker's mean";
    private const string EntryRole = "the time of entry";
    private const string LowerRole = "the event's lower time";
    private const string ExclusionRole = "excluding visits";

    private readonly Dictionary<TextColumn, string> _roles = [];

    /// <summary>Null when each row is a subject of its own.</summary>
    public TextColumn? DataId { get; private set; }

    public TextColumn? SubjectsId { get; private set; }

    public bool IsUsed(TextColumn column) => _roles.ContainsKey(column);

    public ModelColumns Find(ModelSpec spec)
    {
        _roles.Clear();
        var names = spec.Data;
        var needsTime = spec.Markers.Count > 0;
        var needsId = needsTime || subjects is not null || names.Id != new DataSpec().Id;
        DataId = needsId || data.Has(names.Id) ? In(data, names.Id, "the id", "--id") : null;
        SubjectsId = subjects is null ? null : In(subjects, names.Id, "the id", "--id");
        var eventTime = names.NoEvent ? null : OfSubject(names.EventTime, "the event time", "--event-time");
        // Where those without the event have no time, the time's column can stand for the event too.
        var status =
            names.NoEvent || (spec.Sample.CensorAtLastVisit && names.Event == names.EventTime)
                ? eventTime
                : OfSubject(names.Event, "the event", "--event");
        var time = needsTime ? In(data, names.Time, TimeRole, "--time") : null;
        var origin = names.OriginColumn is { } name ? OfSubject(name, "the origin", "--origin") : null;
        var markers = spec.Markers.Select(Marker).ToList();
        var covariates = spec
            .Covariates.Select(c => OfSubject(c.Column, CovariateRole, "--covariate"))
            .ToList();
        var lower = names.EventTimeLower is null
            ? null
            : OfSubject(names.EventTimeLower, LowerRole, "--event-time-lower");
        var entry = names.Entry is null ? null : OfSubject(names.Entry, EntryRole, "--entry");
        var means = spec.MeanCovariates.ToDictionary(
            c => c.Column,
            c => OfSubject(c.Column, MeanRole, "--marker-covariate or --marker-interaction")
        );
        var exclusions = spec
            .Sample.ExcludeVisits.Select(rule => In(data, rule.Column, ExclusionRole, "--exclude-visits"))
            .ToList();
        findings.ThrowIfAny();

        var resolved = spec with
        {
            Data = names with
            {
                Id = DataId?.Name ?? names.Id,
                Time = time?.Name ?? names.Time,
                EventTime = eventTime?.Name ?? names.EventTime,
                Event = status?.Name ?? names.Event,
                OriginColumn = origin?.Name,
                EventTimeLower = lower?.Name,
                Entry = entry?.Name,
            },
            Markers =
            [
                .. spec.Markers.Zip(markers, (marker, found) =>
                    marker with
                    {
                        Column = found.Values.Name,
                        LimitColumn = found.Lower?.Name,
                        UpperLimitColumn = found.Upper?.Name,
                        FlagColumn = found.Flags?.Name,
                        Covariates = Respelt(marker.Covariates),
                        Interactions = Respelt(marker.Interactions),
                    }
                ),
            ],
            Covariates = [.. spec.Covariates.Select((c, k) => c with { Column = covariates[k]!.Name })],
            Sample = spec.Sample with
            {
                ExcludeVisits = new(
                    spec.Sample.ExcludeVisits.Select((rule, k) => rule with { Column = exclusions[k]!.Name })
                ),
            },
        };
        resolved = SharedCoding.Apply(resolved, findings);
        return new ModelColumns(resolved, time, origin, eventTime, status, markers, covariates!, exclusions!)
        {
            Entry = entry,
            EventTimeLower = lower,
            MeanCovariates =
            [
                .. resolved.MeanCovariates.Select(c => means.Values.First(found => found!.Name == c.Column)!),
            ],
        };

        ValueList<CovariateSpec> Respelt(ValueList<CovariateSpec> specs) =>
            new(specs.Select(c => c with { Column = means[c.Column]!.Name }));
    }

    /// <summary>Whether a column that has a role may take this one too, as the age at entry may be a covariate.</summary>
    private static bool MayAdd(string role, string earlier) =>
        (role, earlier)
            is
                (ExclusionRole, _)
                or
                (LimitRole, LimitRole)
                or
                (EntryRole, CovariateRole or LowerRole)
                or
                (MeanRole, CovariateRole or EntryRole or MeanRole);

    private MarkerColumns Marker(MarkerSpec marker)
    {
        return new(
            In(data, marker.Column, MarkerRole, "--marker")!,
            Limit(marker.LimitColumn, "lod"),
            Limit(marker.UpperLimitColumn, "ulod"),
            Limit(marker.FlagColumn, "flag")
        );

        TextColumn? Limit(string? name, string key) => name is null ? null : In(data, name, LimitRole, key);
    }

    private TextColumn? OfSubject(string name, string role, string flag)
    {
        if (
            subjects is null
            || (!subjects.Has(name) && data.Has(name))
            || (!subjects.HasExactly(name) && data.HasExactly(name))
        )
            return In(data, name, role, flag);
        var note = $"Both files have {Spelling.Quote(name)}; {role} is read from {subjects.File.Name}.";
        if (data.Has(name) && !findings.Notes.Contains(note))
            findings.Notes.Add(note);
        return In(subjects, name, role, flag);
    }

    private TextColumn? In(SourceTable table, string name, string role, string flag)
    {
        if (!table.Has(name))
        {
            findings.Add(NotFound(table, name, role, flag));
            return null;
        }
        var column = table.Select(name, findings);
        if (column is not null && column.Name.Contains(UserText.Undecodable))
            findings.Add(column.Problem("The name is not UTF-8 text.", "Save the file as CSV UTF-8."));
        if (column is not null && !_roles.TryAdd(column, role) && !MayAdd(role, _roles[column]))
            findings.Add(
                _roles[column] == role
                    ? column.Problem($"The column is named twice as {role}.", "Name it once.")
                    : column.Problem(
                        $"The column is both {_roles[column]} and {role}.",
                        $"Name another column with {flag}."
                    )
            );
        return column;
    }

    private Problem NotFound(SourceTable table, string name, string role, string flag)
    {
        List<string> known = [.. table.Header.Where(column => column.Length > 0)];
        var remedy =
            !System.Text.Ascii.IsValid(name) && known.Any(column => column.Contains(UserText.Undecodable))
                ? "The header is not UTF-8 text: save the file as CSV UTF-8."
            : role == LimitRole && Cell.Number(name.Replace(',', '.')) is not null
                ? "Write a constant limit with a decimal point and no quotes."
            : role is MarkerRole or TimeRole && WideForm.Evidence(known, 2, name) is { } wide
                ? $"{wide} {WideForm.Remedy}"
            : name.Contains(':') && table.Has(name[..name.IndexOf(':')])
                ? "Options follow the colon as key=value, such as COLUMN:transform=log."
            : !toFit && flag is not ("--id" or "--time")
                ? $"The fit uses it, so add it or rename one of {Spelling.List(known, 25)}."
            : Spelling.Suggest(name, known, $"Name it with {flag}; the header has");
        if (
            role == TimeRole
            && !remedy.EndsWith(WideForm.Remedy, StringComparison.Ordinal)
            && WideForm.Evidence(known, 3) is { } sets
        )
            remedy += $" {sets} {WideForm.Remedy}";
        if (flag == "--event-time" && !remedy.EndsWith('?'))
            remedy += " For the markers alone, give --no-event.";
        return new Problem($"There is no column {Spelling.Quote(name)} for {role}.", remedy)
        {
            File = table.Path,
        };
    }
}
