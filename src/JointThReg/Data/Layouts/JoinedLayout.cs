using JointThReg.Data.Layouts.Signs;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Layouts;

/// <summary>Visits that must be put together: from several files, numbered columns, a row for each test, or markers' own times.</summary>
internal sealed class JoinedLayout : ILayout
{
    /// <summary>More than are ever chosen from, so that too many are still refused.</summary>
    private const int MostCandidates = 200;

    /// <summary>Where every marker has its own times, the usual name of the visits' time is free for another column.</summary>
    public static ModelSpec WithFreeTime(ModelSpec spec) =>
        spec.Markers is [{ TimeColumn: { } own }, ..]
        && spec.Markers.All(marker => marker.TimeColumn is not null)
        && spec.Data.EventTime.Equals(spec.Data.Time, StringComparison.OrdinalIgnoreCase)
            ? spec with
            {
                Data = spec.Data with { Time = own },
            }
            : spec;

    public static bool IsAsked(ModelSpec spec) =>
        spec.Layout is { Wide: true } or { Test: not null } or { JoinWithin: not null }
        || spec.Markers.Any(marker => marker.TimeColumn is not null);

    public VisitTables ToVisits(OpenTables files, ModelSpec spec, Findings findings)
    {
        var data = files.Data;
        if (spec.Layout.Test is { } test)
            RowFilter.Keys(data, test, "--test", findings);
        findings.ThrowIfAny();
        var markers = spec.ChooseColumns
            ? [.. Candidates(files, spec).Select(name => new MarkerSpec(name))]
            : spec.Markers;
        var baselines = Baselines(files, spec, findings);
        var finders = data.Select(file => new PieceFinder(file, spec, markers, data.Count == 1, findings)
            {
                Baselines = baselines,
            })
            .ToList();
        foreach (var (file, finder) in data.Zip(finders))
        {
            Require(file, spec.Data.Id, "the id", "--id", findings);
            if (
                spec.Layout is { Test: { } codes, Value: { } value }
                && file.Has(codes)
                && !finder.Numbered.Has(value)
            )
                Require(file, value, "the tests' results", "--value", findings);
            finder.WarnOfUnlabelled();
        }
        findings.ThrowIfAny();

        List<Piece> pieces = [.. finders.SelectMany(finder => finder.Pieces())];
        var numbered = data.Zip(finders)
            .SelectMany(one => one.Second.Numbered.Indices.Select(i => one.First.Header[i]))
            .ToList();
        var visits = new JoinedTable(
            data,
            Header(data, finders, pieces, spec, numbered),
            pieces,
            spec,
            findings
        )
        {
            IsNumbered = numbered.Count > 0,
        };
        Describe(data, pieces, numbered, spec, findings);
        return new(visits, files.Subjects, HasIds: true) { Files = files };
    }

    private static void Require(FileTable file, string name, string role, string flag, Findings findings)
    {
        if (!file.Has(name))
            findings.Add(
                new Problem(
                    $"There is no column {Spelling.Quote(name)} for {role}.",
                    Spelling.Suggest(name, file.Header, $"Name it with {flag}; the header has")
                )
                {
                    File = file.Path,
                }
            );
    }

    /// <summary>A covariate of the event that is in no file under its own name takes its first visit's column.</summary>
    private static Dictionary<string, string> Baselines(OpenTables files, ModelSpec spec, Findings findings)
    {
        var baselines = new Dictionary<string, string>(StringComparer.OrdinalIgnoreCase);
        foreach (var name in spec.Covariates.Select(covariate => covariate.Column))
        {
            var columns = WideForm.Of(files.Data.SelectMany(file => file.Header).Distinct(), name);
            if (
                !spec.Layout.Wide
                || columns.Count == 0
                || files.All.Any(file => file.Has(name))
                || spec.Columns.Count(name.Equals) > 1
            )
                continue;
            var first = Spelling.Quote(
                baselines[name] = columns.MinBy(column => VisitLabel.Of(column, name)!.Value.Label.Number)!
            );
            var fact = $"The covariate {Spelling.Quote(name)} is read from {first}";
            if (columns.Count == 1)
                findings.Notes.Add(fact + ".");
            else
                findings.Warnings.Add(
                    $"{fact}, and not from its later visits, as a covariate has one value for each subject. Name {first} to confirm that."
                );
        }
        return baselines;
    }

    /// <summary>The tests or stems that could be markers. Plain columns need not be known to be chosen from.</summary>
    private static IEnumerable<string> Candidates(OpenTables files, ModelSpec spec) =>
        spec.Layout.Test is { } test
            ? Survey
                .Of(files.Source, spec)
                .Where(survey => survey.IsData && survey[test] is not null)
                .SelectMany(survey => survey.Levels(survey[test]!), (_, level) => level.Key)
                .Distinct(StringComparer.OrdinalIgnoreCase)
                .Take(MostCandidates)
        : spec.Layout.Wide || files.Data.Any(file => !file.Has(spec.Data.Time))
            ? WideForm
                .Sets(files.Data.SelectMany(file => file.Header), 2)
                .Select(set => set.Key)
                .Except([spec.Data.Time], StringComparer.OrdinalIgnoreCase)
                .Take(MostCandidates)
        : [];

    /// <summary>Every file's names, and those that only the pieces have: stems, tests' codes, and the time.</summary>
    private static List<string> Header(
        IReadOnlyList<FileTable> data,
        List<PieceFinder> finders,
        List<Piece> pieces,
        ModelSpec spec,
        List<string> numbered
    )
    {
        var (header, known) = (new List<string>(), new HashSet<string>(StringComparer.OrdinalIgnoreCase));
        var hidden = spec.ChooseColumns
            ? numbered
                .Except(spec.Columns, known.Comparer)
                .Concat([spec.Layout.Test, spec.Layout.Value])
                .OfType<string>()
                .ToHashSet(known.Comparer)
            : [];
        foreach (var file in data)
            Add(file.Header.Where(name => name.Length > 0 && !hidden.Contains(name)));
        Add(pieces.SelectMany(piece => piece.Markers));
        foreach (var finder in finders)
            Add(finder.Numbered.Stems.Concat(finder.Baselines.Keys));
        if (spec.Layout.TimeFromNames || spec.Markers.Any(marker => marker.TimeColumn is not null))
            Add([spec.Data.Time]);
        return header;

        // One file may have both time and Time, and two files spell one name in two ways.
        void Add(IEnumerable<string> names)
        {
            var fresh = names.Where(name => !known.Contains(name)).Distinct().ToList();
            header.AddRange(fresh);
            known.UnionWith(fresh);
        }
    }

    private static void Describe(
        IReadOnlyList<FileTable> data,
        List<Piece> pieces,
        List<string> numbered,
        ModelSpec spec,
        Findings findings
    )
    {
        if (numbered.Count > 0)
            findings.Notes.Add(
                $"Read {Spelling.Count(pieces.Where(piece => piece.Markers.Count > 0).DistinctBy(piece => piece.Label).Count(), "visit")} from numbered columns: {Spelling.List(numbered, 6)}."
            );
        else if (spec.Layout.Wide)
            findings.Warnings.Add(
                "--wide is given, but no column is the time or a marker with a visit's number."
            );
        if (spec.Markers.Count == 0 || pieces.TrueForAll(piece => piece.Markers.Count == 0))
            return;
        foreach (
            var file in data.Where(file =>
                !pieces.Exists(piece => piece.File == file && piece.Markers.Count > 0)
            )
        )
        {
            var gives = spec
                .Columns.Except([spec.Data.Id, spec.Data.Time])
                .Any(name => pieces.Exists(piece => piece.File == file && piece.Find(name) is not null));
            (gives ? findings.Notes : findings.Warnings).Add(
                $"{file.File.Name} has none of the markers, and so adds no visit."
            );
        }
    }
}
