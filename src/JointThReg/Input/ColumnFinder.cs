using JointThReg.Common;
using JointThReg.Specification;

namespace JointThReg.Input;

/// <summary>Finds a model's columns in the files' headers, and gives each column one role.</summary>
internal sealed class ColumnFinder(TextTable data, TextTable? subjects, Findings findings)
{
    private const string LimitRole = "a marker's limit";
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
        var eventTime = OfSubject(names.EventTime, "the event time", "--event-time");
        // Where those without the event have no time, the time's column can stand for the event too.
        var status =
            spec.Sample.CensorAtLastVisit && names.Event == names.EventTime
                ? eventTime
                : OfSubject(names.Event, "the event", "--event");
        var time = needsTime ? In(data, names.Time, "the visit time", "--time") : null;
        var markers = spec.Markers.Select(m => In(data, m.Column, "a marker", "--marker")).ToList();
        var limits = spec
            .Markers.Select(m => m.LimitColumn is { } c ? In(data, c, LimitRole, "lod") : null)
            .ToList();
        var covariates = spec
            .Covariates.Select(c => OfSubject(c.Column, "a covariate", "--covariate"))
            .ToList();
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
                EventTime = eventTime!.Name,
                Event = status!.Name,
            },
            Markers =
            [
                .. spec.Markers.Select(
                    (m, q) => m with { Column = markers[q]!.Name, LimitColumn = limits[q]?.Name }
                ),
            ],
            Covariates = [.. spec.Covariates.Select((c, k) => c with { Column = covariates[k]!.Name })],
            Sample = spec.Sample with
            {
                ExcludeVisits =
                [
                    .. spec.Sample.ExcludeVisits.Select(
                        (rule, k) => rule with { Column = exclusions[k]!.Name }
                    ),
                ],
            },
        };
        return new ModelColumns(
            resolved,
            time,
            eventTime,
            status,
            markers!,
            limits,
            covariates!,
            exclusions!
        );
    }

    private TextColumn? OfSubject(string name, string role, string flag)
    {
        if (subjects is null || (!subjects.Has(name) && data.Has(name)))
            return In(data, name, role, flag);
        var note = $"Both files have {Spelling.Quote(name)}; {role} is read from {subjects.File.Name}.";
        if (data.Has(name) && !findings.Notes.Contains(note))
            findings.Notes.Add(note);
        return In(subjects, name, role, flag);
    }

    private TextColumn? In(TextTable table, string name, string role, string flag)
    {
        if (!table.Has(name))
        {
            findings.Add(NotFound(table, name, role, flag));
            return null;
        }
        var column = table.Keep(name, findings);
        if (column is not null && column.Name.Contains(UserFile.Undecodable))
            findings.Add(column.Problem("The name is not UTF-8 text.", "Save the file as CSV UTF-8."));
        if (
            column is not null
            && !_roles.TryAdd(column, role)
            && role != ExclusionRole
            && (role, _roles[column]) != (LimitRole, LimitRole)
        )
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

    private static Problem NotFound(TextTable table, string name, string role, string flag)
    {
        List<string> known = [.. table.Header.Where(column => column.Length > 0)];
        var remedy =
            !System.Text.Ascii.IsValid(name) && known.Any(column => column.Contains(UserFile.Undecodable))
                ? "The header is not UTF-8 text: save the file as CSV UTF-8."
            : role == LimitRole && Cell.Number(name.Replace(',', '.')) is not null
                ? "Write a constant limit with a decimal point and no quotes."
            : name.Contains(':') && table.Has(name[..name.IndexOf(':')])
                ? "Options follow the colon as key=value, such as COLUMN:transform=log."
            : Spelling.Suggest(
                name,
                known,
                $"Name it with {flag}; the first row, which must be the header, has"
            );
        return new Problem($"There is no column {Spelling.Quote(name)} for {role}.", remedy)
        {
            File = table.Path,
        };
    }
}
