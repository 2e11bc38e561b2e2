using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Layouts;

/// <summary>Divides one file's columns into pieces.</summary>
internal sealed class PieceFinder
{
    private readonly FileTable _file;
    private readonly ModelSpec _spec;
    private readonly IReadOnlyList<MarkerSpec> _markers;
    private readonly Findings _findings;
    private readonly TextColumn? _tests;
    private readonly HashSet<string> _limits;
    private readonly HashSet<string> _ofSubjects;

    /// <param name="markers">The model's, or the candidates where they are yet to be chosen.</param>
    /// <param name="isAlone">It is the only file of visits, which has numbered columns only if the user says so.</param>
    public PieceFinder(
        FileTable file,
        ModelSpec spec,
        IReadOnlyList<MarkerSpec> markers,
        bool isAlone,
        Findings findings
    )
    {
        (_file, _spec, _markers, _findings) = (file, spec, markers, findings);
        _tests = file.Key(spec.Layout.Test, findings);
        _limits = Names(
            markers.SelectMany(m => (string?[])[m.LimitColumn, m.UpperLimitColumn, m.FlagColumn])
        );
        var data = spec.Data;
        _ofSubjects = Names(spec.Columns.Except(Stems(), StringComparer.OrdinalIgnoreCase));
        var isNumbered = spec.Layout.Wide || (!isAlone && !markers.Any(marker => file.Has(ValuesOf(marker))));
        Numbered = new(file, isNumbered ? Stems() : [], [data.Id, data.EventTime, data.Event], findings);
    }

    public NumberedColumns Numbered { get; }

    /// <summary>For each covariate that is named by a stem, the column of its first visit.</summary>
    public required IReadOnlyDictionary<string, string> Baselines { get; init; }

    /// <summary>The last has only the subject's own cells, for a row that holds no other piece.</summary>
    public IEnumerable<Piece> Pieces()
    {
        var labels = Numbered.Labels.ToList();
        // Beside one visit's numbered columns, the bare names are of that visit; beside several, they are one more.
        if (labels.Count == 0 || _markers.Any(marker => _file.Has(ValuesOf(marker))))
            labels.Insert(0, VisitLabel.None);
        foreach (var label in labels)
        foreach (
            var time in _markers
                .Select(TimeOf)
                .Append(_spec.Data.Time)
                .Distinct(StringComparer.OrdinalIgnoreCase)
        )
        {
            var timeColumn = At(time, label) ?? (labels.Count == 1 ? Plain(time) : null);
            var held = _markers
                .Where(marker => Same(TimeOf(marker), time) && At(ValuesOf(marker), label) is not null)
                .ToList();
            if (_tests is not null)
                foreach (var marker in held)
                    yield return Make([marker]) with
                    {
                        Tests = _tests,
                    };
            else if (
                held.Count > 0
                || timeColumn is not null
                || (label != VisitLabel.None && Same(time, _spec.Data.Time))
            )
                yield return Make(held);

            Piece Make(List<MarkerSpec> own) =>
                new(_file, label, time, own.ConvertAll(marker => marker.Column), name => Same(
                        name,
                        _spec.Data.Time
                    )
                        ? timeColumn
                    : own.Find(marker => marker.Column == name) is { } marker ? At(ValuesOf(marker), label)
                    : IsMarker(name) ? null
                    : Other(name, label, hasBareVisit: labels[0] == VisitLabel.None));
        }
        yield return new(_file, VisitLabel.None, null, [], name =>
            Same(name, _spec.Data.Time) || IsMarker(name) || _limits.Contains(name) ? null : Plain(name)
        );
    }

    /// <summary>Warns of columns such as fsh_end and day_end, which are laid out as a visit and have no label that is known.</summary>
    public void WarnOfUnlabelled()
    {
        var read = Numbered.Indices.Select(index => _file.Header[index]).Concat(_spec.Columns).ToList();
        foreach (var marker in _markers.Where(marker => Numbered.Has(ValuesOf(marker))))
        foreach (var name in _file.Header.Except(read, StringComparer.OrdinalIgnoreCase))
            if (
                name.StartsWith(ValuesOf(marker), StringComparison.OrdinalIgnoreCase)
                && TimeOf(marker) + name[ValuesOf(marker).Length..] is var time
                && _file.Has(time)
            )
                _findings.Warnings.Add(
                    $"{Spelling.Quote(name)} and {Spelling.Quote(time)} of {_file.File.Name} have no visit's number, and are not read. If they are a visit, give them one."
                );
    }

    private static HashSet<string> Names(IEnumerable<string?> names) =>
        new(names.OfType<string>(), StringComparer.OrdinalIgnoreCase);

    private static bool Same(string a, string b) => a.Equals(b, StringComparison.OrdinalIgnoreCase);

    /// <summary>The names of whatever may differ between visits.</summary>
    private HashSet<string> Stems() =>
        Names([
            _spec.Data.Time,
            .. _markers.Select(ValuesOf),
            .. _markers.Select(TimeOf),
            .. _limits,
            .. _spec.MeanCovariates.Select(covariate => covariate.Column),
            .. _spec.Sample.ExcludeVisits.Select(rule => rule.Column),
        ]);

    private string TimeOf(MarkerSpec marker) => marker.TimeColumn ?? _spec.Data.Time;

    private string ValuesOf(MarkerSpec marker) => _tests is null ? marker.Column : _spec.Layout.Value!;

    private bool IsMarker(string name) => _markers.Any(marker => marker.Column == name);

    private int? Plain(string name) =>
        Baselines.GetValueOrDefault(name, name) is var column && _file.Has(column)
            ? _file.IndexOf(column, _findings)
            : null;

    private int? At(string name, VisitLabel label) =>
        label == VisitLabel.None ? Plain(name) : Numbered.Find(name, label);

    /// <summary>A bare column stands at every visit, unless it is the bare visit's own: age is not age2's first.</summary>
    private int? Other(string name, VisitLabel label, bool hasBareVisit) =>
        _ofSubjects.Contains(name) || !Numbered.Has(name) ? Plain(name)
        : _limits.Contains(name) ? At(name, label) ?? Plain(name)
        : hasBareVisit ? At(name, label)
        : Plain(name) ?? At(name, label);
}
