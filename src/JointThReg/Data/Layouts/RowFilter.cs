using JointThReg.Data.Readers;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Layouts;

/// <summary>
/// Keeps one imputed copy, and the rows that <c>where</c> and <c>subjects_where</c> ask for. It does so before any cell is
/// read, so that the other rows can raise no error. Values of one column are alternatives, and every column must match.
/// </summary>
internal sealed class RowFilter
{
    private readonly OpenTables _files;
    private readonly IReadOnlyDictionary<SourceTable, TextColumn> _ids;
    private readonly ModelSpec _spec;
    private readonly Findings _findings;
    private readonly List<TextColumn> _copies;
    private readonly List<Rule> _rules;

    /// <summary>Marks the columns for loading.</summary>
    /// <param name="ids">By file; empty when each row is a subject.</param>
    public RowFilter(
        OpenTables files,
        IReadOnlyDictionary<SourceTable, TextColumn> ids,
        ModelSpec spec,
        Findings findings
    )
    {
        (_files, _ids, _spec, _findings) = (files, ids, spec, findings);
        _copies = spec.Layout.Imputation is { } name ? Keys(files.All, name, "--imputation", findings) : [];
        _rules =
        [
            .. Rules(SampleStep.Where, spec.Sample.Where, files.Data),
            .. Rules(
                SampleStep.SubjectsWhere,
                spec.Sample.SubjectsWhere,
                files.Subjects is { } subjects ? [subjects] : files.Data
            ),
        ];
    }

    /// <summary>The column in each of the files that has it; a problem if none has.</summary>
    public static List<TextColumn> Keys(
        IReadOnlyList<FileTable> files,
        string name,
        string flag,
        Findings findings
    )
    {
        if (!files.Any(file => file.Has(name)))
            findings.Add(
                new Problem(
                    $"There is no column {Spelling.Quote(name)} for {flag}.",
                    Spelling.Suggest(
                        name,
                        [.. files.SelectMany(file => file.Header).Distinct()],
                        "The header has"
                    )
                        + flag switch
                        {
                            "--where" => " A column of the subjects file takes --subjects-where.",
                            "--subjects-where" => " A column of DATA takes --where.",
                            _ => "",
                        }
                )
                {
                    File = files[0].Path,
                }
            );
        return [.. files.Select(file => file.Key(name, findings)).OfType<TextColumn>()];
    }

    public static bool Matches(IEnumerable<VisitExclusion> values, string text) =>
        values.Any(value => SampleSelection.Excludes(value, text));

    /// <returns>A step for each column that a rule names.</returns>
    public List<SampleStep> Apply(Func<int> countVisits)
    {
        foreach (var column in _copies)
            if (Imputations.Copies(column).ElementAtOrDefault(_spec.Layout.Copy!.Value - 1) is { } copy)
                Retain(column, text => Cell.Same(text, copy));
        var steps = new List<SampleStep>();
        foreach (var rule in _rules)
        {
            var (subjects, visits) = (CountSubjects(), countVisits());
            RequireValues(rule);
            if (rule.Key == SampleStep.Where)
                KeepRows(rule);
            else
                KeepSubjects(rule);
            if (_files.Data.All(file => file.Rows.Count == 0) || CountSubjects() == 0)
                _findings.Add(
                    rule.Columns[0],
                    $"The rule {rule.Text} leaves no row of DATA.",
                    "Check the value and the ids."
                );
            _findings.ThrowIfAny();
            steps.Add(new(rule.Key, Describe(rule), subjects - CountSubjects(), visits - countVisits()));
        }
        return steps;
    }

    private static void Retain(TextColumn column, Func<string, bool> stays)
    {
        var kept = column.Cells.Distinct().Where(stays).ToHashSet();
        ((FileTable)column.Table).Retain(row => kept.Contains(column.Cells[row]));
    }

    private IEnumerable<Rule> Rules(
        string key,
        ValueList<VisitExclusion> values,
        IReadOnlyList<FileTable> files
    ) =>
        values
            .GroupBy(value => value.Column, StringComparer.OrdinalIgnoreCase)
            .Select(same => new Rule(
                key,
                [.. same],
                Keys(files, same.Key, "--" + key.Replace('_', '-'), _findings)
            ));

    private void RequireValues(Rule rule)
    {
        List<string> texts =
        [
            .. Cell.Sort(rule.Columns.SelectMany(column => column.Cells).Distinct(), text => text),
        ];
        var absent = rule.Values.FindAll(value =>
            !texts.Exists(text => SampleSelection.Excludes(value, text))
        );
        foreach (var value in absent)
        {
            var problem = rule.Columns[0]
                .Problem(
                    -1,
                    $"No row has {Spelling.Quote(value.Value)}.",
                    Spelling.Suggest(value.Value, texts, "The column has")
                );
            if (absent.Count == rule.Values.Count)
                _findings.Add(problem);
            else
                _findings.Suspect(problem);
        }
        _findings.ThrowIfAny();
    }

    private void KeepRows(Rule rule)
    {
        var holders = rule.Columns.ConvertAll(column => column.Table);
        var before = Ids(holders);
        WarnIfFilledOnce(rule);
        rule.Columns.ForEach(column => Retain(column, text => Matches(rule.Values, text)));
        var left = Ids(_files.Data);
        if (_files.Subjects is { } subjects)
            Retain(_ids[subjects], left.Contains);
        if (before.Except(Ids(holders)).Count(left.Contains) is > 0 and var partly)
            _findings.Warnings.Add(
                $"{rule.Text} leaves {Spelling.Count(partly, "subject")} no row of {holders[0].File.Name}, but they stay by their rows in the files that lack that column."
                    + WholeSubjects(rule)
            );
    }

    private void KeepSubjects(Rule rule)
    {
        if (_ids.Count == 0)
        {
            KeepRows(rule);
            return;
        }
        var holders = rule.Columns.ConvertAll(column => column.Table);
        var kept = rule
            .Columns.SelectMany(column =>
                _ids[column.Table].Cells.Where((_, row) => Matches(rule.Values, column.Cells[row]))
            )
            .ToHashSet();
        // An id that the subjects file lacks stays, to be refused as it always is.
        var gone = Ids(_files.Subjects is null ? _files.Data : holders).Except(kept).ToHashSet();
        if (_files.Subjects is not null)
            Retain(rule.Columns[0], text => Matches(rule.Values, text));
        foreach (var file in _files.Data)
            Retain(_ids[file], id => !gone.Contains(id));
    }

    /// <summary>A subject's column may fill just one of their rows, and then keeping that row loses all their other visits.</summary>
    private void WarnIfFilledOnce(Rule rule)
    {
        if (_ids.Count == 0 || Matches(rule.Values, ""))
            return;
        foreach (var column in rule.Columns)
        {
            var ids = _ids[column.Table].Cells;
            var filled = ids.Where((_, row) => column.IsFilled(row)).ToList();
            if (
                filled.Count < ids.Count
                && filled.Count == ids.Distinct().Count()
                && filled.Count == filled.Distinct().Count()
            )
                _findings.Suspect(
                    column.Problem(
                        -1,
                        $"The column fills one row of each subject, so {rule.Text} keeps only that row.",
                        "Check that this is meant." + WholeSubjects(rule)
                    )
                );
        }
    }

    private string WholeSubjects(Rule rule) =>
        _files.Subjects is null
            ? $" To keep or leave whole subjects, give --subjects-where {ColumnArgument.ForShell($"{rule.Values[0]}")}."
            : "";

    /// <summary>The report repeats it, and names no subject.</summary>
    private string Describe(Rule rule) =>
        $"Only {(rule.Key == SampleStep.Where ? "rows" : "subjects")} with "
        + (
            _ids.Values.Any(ids => ids.Name == rule.Columns[0].Name)
                ? Spelling.Count(rule.Values.Count, "chosen id")
                : rule.Text
        );

    private HashSet<string> Ids(IEnumerable<SourceTable> files) =>
        _ids.Count == 0 ? [] : [.. files.SelectMany(file => _ids[file].Cells)];

    private int CountSubjects() =>
        _ids.Count == 0
            ? _files.Data[0].Rows.Count
            : Ids(_files.Subjects is { } subjects ? [subjects] : _files.Data).Count;

    /// <param name="Key">Of the model file.</param>
    /// <param name="Columns">One in each file that has it.</param>
    private sealed record Rule(string Key, List<VisitExclusion> Values, List<TextColumn> Columns)
    {
        public string Text =>
            $"{Columns[0].Name} = {string.Join(" or ", Values.Select(value => value.Value))}";
    }
}
