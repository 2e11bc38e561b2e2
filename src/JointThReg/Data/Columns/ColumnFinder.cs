using JointThReg.Data.Layouts;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Columns;

/// <summary>Finds a model's columns in the files' headers, and gives each column one role.</summary>
/// <param name="toFit">False when a fit has fixed the columns' names, so that few flags can change them.</param>
internal sealed class ColumnFinder(VisitTables tables, Findings findings, bool toFit)
{
    private const string TimeRole = "the visit time";
    private const string MarkerRole = "a marker";
    private const string LimitRole = "a marker's limit";
    private const string CovariateRole = "a covariate";
    private const string MeanRole = "a covariate of a marker's mean or variance";
    private const string PaceRole = "a time-varying covariate";
    private const string EntryRole = "the time of entry";
    private const string LowerRole = "the event's lower time";
    private const string ExclusionRole = "excluding visits";

    private readonly Dictionary<TextColumn, string> _roles = [];

    private ModelSpec _spec = new();

    public bool IsUsed(TextColumn column) => _roles.ContainsKey(column) || VisitTables.Picks(_spec, column);

    public ModelColumns Find(ModelSpec spec)
    {
        _roles.Clear();
        _spec = spec;
        var (names, data) = (spec.Data, tables.Visits);
        var ids = tables.HasIds
            ? Array.ConvertAll(tables.All, table => In(table, names.Id, "the id", "--id"))
            : [];
        var eventTime = names.NoEvent ? null : OfSubject(names.EventTime, "the event time", "--event-time");
        var censorTime = OfSubject(names.CensorTime, "the censoring time", "--censor-time");
        var status =
            names.NoEvent || TimeShowsEvent(spec)
                ? eventTime
                : OfSubject(names.Event, "the event", "--event");
        var start =
            spec.Markers.Count + spec.TimeVarying.Count > 0 || (spec.Layout.StartStop && !spec.ChooseColumns)
                ? In(data, names.Time, TimeRole, "--time")
                : null;
        var time = spec.Markers.Count > 0 ? start : null;
        var origin = OfSubject(names.OriginColumn, "the origin", "--origin");
        var markers = spec.Markers.Select(Marker).ToList();
        var covariates = spec
            .Covariates.Select(c => OfSubject(c.Column, CovariateRole, "--covariate"))
            .ToList();
        var lower = OfSubject(names.EventTimeLower, LowerRole, "--event-time-lower");
        var entry = OfSubject(names.Entry, EntryRole, "--entry");
        var means = spec
            .MeanCovariates.Select(c =>
                OfSubject(
                    c.Column,
                    MeanRole,
                    spec.Markers.Any(marker => marker.VarianceCovariates.Contains(c))
                        ? "--variance-covariate"
                        : "--marker-covariate or --marker-interaction"
                )
            )
            .Distinct()
            .ToList();
        var site = OfSubject(names.Site, "the site", "--site");
        var varying = spec.TimeVarying.Select(c => In(data, c.Column, PaceRole, "--time-varying")!).ToList();
        var exclusions = spec
            .Sample.ExcludeVisits.Select(rule =>
                (Rule: rule, Column: In(data, rule.Column, ExclusionRole, "--exclude-visits")!)
            )
            .ToList();
        findings.ThrowIfAny();

        exclusions = exclusions.ConvertAll(found =>
            found with
            {
                Rule = found.Rule with { Column = found.Column.Name },
            }
        );
        var resolved = spec with
        {
            Data = names with
            {
                Id = ids.FirstOrDefault()?.Name ?? names.Id,
                Time = (varying.Count > 0 ? start : time)?.Name ?? names.Time,
                Site = site?.Name,
                EventTime = eventTime?.Name ?? names.EventTime,
                Event = status?.Name ?? names.Event,
                CensorTime = censorTime?.Name,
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
                    }
                ),
            ],
            TimeVarying = new(spec.TimeVarying.Zip(varying, (c, found) => c with { Column = found.Name })),
            Sample = spec.Sample with { ExcludeVisits = new(exclusions.Select(found => found.Rule)) },
        };
        resolved = SharedCoding.Apply(SharedCoding.Map(resolved, Respelt, Respelt), findings);
        return new(
            resolved,
            ids!,
            time,
            origin,
            eventTime,
            status,
            lower,
            entry,
            markers,
            covariates!,
            means!,
            exclusions
        )
        {
            CensorTime = censorTime,
            Site = site,
            TimeVarying = varying,
            PathTime = varying.Count > 0 ? start : null,
        };

        CovariateSpec Respelt(CovariateSpec c) =>
            c with
            {
                Column = Home(c.Column).Select(c.Column, findings)!.Name,
            };
    }

    /// <summary>Where those without the event have no event time, that column can stand for the event too.</summary>
    private static bool TimeShowsEvent(ModelSpec spec) =>
        spec.Data.Event == spec.Data.EventTime
        && (spec.Sample.CensorAtLastVisit || spec.Data.CensorTime is not null);

    /// <summary>Whether a column that has a role may take this one too, as the age at entry may be a covariate.</summary>
    private bool MayAdd(string role, string earlier) =>
        (_spec.Layout.StartStop && (role, earlier) == (EntryRole, TimeRole))
        || (role, earlier)
            is
                (ExclusionRole, _)
                or
                (LimitRole, LimitRole)
                or
                (EntryRole, CovariateRole or LowerRole)
                or
                (MeanRole, CovariateRole or EntryRole or MeanRole)
                or
                (PaceRole, MeanRole);

    private MarkerColumns Marker(MarkerSpec marker)
    {
        var values = In(tables.Visits, marker.Column, MarkerRole, "--marker")!;
        return new(
            values,
            Own(marker.LimitColumn, "lod"),
            Own(marker.UpperLimitColumn, "ulod"),
            Own(marker.FlagColumn, "flag")
        );

        TextColumn? Own(string? name, string option) =>
            In(tables.Visits, name, LimitRole, option) is { } column && values is not null
                ? tables.Visits.OwnOf(values, column)
                : null;
    }

    /// <summary>The table for a subject's column: the subjects', unless the visits' alone has the name, or spells it exactly.</summary>
    private SourceTable Home(string name) =>
        tables is not (var data, { } subjects, _)
        || (!subjects.Has(name) && data.Has(name))
        || (!subjects.HasExactly(name) && data.HasExactly(name))
            ? tables.Visits
            : subjects;

    private TextColumn? OfSubject(string? name, string role, string flag)
    {
        if (name is null)
            return null;
        var table = Home(name);
        var note = $"Both files have {Spelling.Quote(name)}; {role} is read from {table.File.Name}.";
        if (table != tables.Visits && tables.Visits.Has(name) && !findings.Notes.Contains(note))
            findings.Notes.Add(note);
        return In(table, name, role, flag);
    }

    private TextColumn? In(SourceTable table, string? name, string role, string flag)
    {
        if (name is null)
            return null;
        if (!table.Has(name))
        {
            findings.Add(NotFound(table, name, role, flag));
            return null;
        }
        if (table.Select(name, findings) is not { } column)
            return null;
        if (column.Name.Contains(UserText.Undecodable))
            findings.Add(column, "The name is not UTF-8 text.", "Save the file as CSV UTF-8.");
        if (_roles.TryAdd(column, role) || MayAdd(role, _roles[column]))
            return column;
        var (message, remedy) =
            _roles[column] == role
                ? ($"The column is named twice as {role}.", "Name it once.")
                : ($"The column is both {_roles[column]} and {role}.", $"Name another column with {flag}.");
        findings.Add(column, message, remedy);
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
            : name.Contains(':') && table.Has(name[..name.IndexOf(':')])
                ? "Options follow the colon as key=value, such as COLUMN:transform=log."
            : !toFit && flag is not ("--id" or "--time")
                ? $"The fit uses it, so add it or rename one of {Spelling.List(known, 25)}."
            : Spelling.Suggest(name, known, $"Name it with {flag}; the header has");
        if (flag == "--event-time" && !remedy.EndsWith('?'))
            remedy += " For the markers alone, give --no-event.";
        if (flag == "--event" && !remedy.EndsWith('?') && NameHints.FindLastContact(table) is not null)
            remedy +=
                " If just those who have an event time had the event, name that column with --event too, and give --censor-time.";
        return new Problem($"There is no column {Spelling.Quote(name)} for {role}.", remedy)
        {
            File = table.Path,
        };
    }
}
