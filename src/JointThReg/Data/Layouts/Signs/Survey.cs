using JointThReg.Data.Readers;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Layouts.Signs;

/// <summary>A file's cells, also of the columns that the model does not use, in the rows that it would read.</summary>
internal sealed class Survey
{
    /// <summary>Of a larger file, only the model's columns and those whose names suggest a layout are held.</summary>
    private const int MostCells = 3_000_000;
    private const int MostColumns = 300;

    private readonly FileTable _file;

    private Survey(FileTable file, ModelSpec spec, bool isData) =>
        (_file, Spec, IsData) = (file, spec, isData);

    public ModelSpec Spec { get; }

    public bool IsData { get; }

    /// <summary>The outcome is this file's to give.</summary>
    public bool HasOutcome { get; private set; }

    public IReadOnlyList<string> Header => _file.Header;

    public TextColumn? Ids => this[Spec.Data.Id];

    public int[] Rows { get; private set; } = [];

    /// <summary>The columns that have no role, but perhaps to pick rows.</summary>
    public IEnumerable<TextColumn> Others =>
        _file.Columns.Except(
            (Spec with { Sample = new() })
                .Columns.Concat(Spec.Layout.Pool)
                .Select(name => this[name])
                .OfType<TextColumn>()
        );

    public TextColumn? this[string? name] =>
        name is not null && _file.Has(name) && _file.IndexOf(name, new()) is { } index
            ? _file.Columns.FirstOrDefault(column => column.Name == Header[index])
            : null;

    public static List<Survey> Of(DataFiles files, ModelSpec spec)
    {
        var surveys = Load(files, spec, whole: true);
        if (
            surveys.Exists(survey =>
                survey._file.Rows.Count >= survey.MostRows(files)
                && survey.Header.Any(LayoutNames.IsLayoutKey)
            )
        )
            surveys = Load(files, spec, whole: false);
        foreach (var survey in surveys)
            survey.HasOutcome = survey == surveys.FindLast(one => one[spec.Data.EventTime] is not null);
        return surveys;
    }

    public Problem Evidence(string message, TextColumn? column = null) =>
        new(message, "") { File = _file.Path, Column = column?.Name };

    /// <summary>The rows for each value of a column, the numbers and words in order.</summary>
    public List<IGrouping<string, int>> Levels(TextColumn column) =>
        [.. Cell.Sort(Rows.Where(column.IsFilled).GroupBy(row => column.Cells[row]), level => level.Key)];

    /// <summary>Text that is equal for rows that are equal in these columns.</summary>
    public static Func<int, string> Key(params IEnumerable<TextColumn?> columns)
    {
        var known = columns.OfType<TextColumn>().ToList();
        return row => string.Join('\0', known.Select(column => column.Cells[row]));
    }

    public static int Distinct(IEnumerable<int> rows, params IEnumerable<TextColumn?> columns) =>
        rows.Select(Key(columns)).Distinct().Count();

    public static double? Number(TextColumn column, int row) =>
        Cell.Reading(column.Cells[row].Replace(',', '.'))?.Value;

    /// <summary>Whether most of its cells in these rows are numbers, and of enough values for a marker.</summary>
    public static bool IsMeasured(TextColumn column, IEnumerable<int> rows)
    {
        var numbers = rows.Where(column.IsFilled).Select(row => Number(column, row)).ToList();
        return 2 * numbers.Count(number => number is null) < numbers.Count
            && numbers.Distinct().Skip(2).Any();
    }

    private int MostRows(DataFiles files) =>
        MostCells / files.Data.Count / Math.Min(Header.Count, MostColumns);

    private static List<Survey> Load(DataFiles files, ModelSpec spec, bool whole)
    {
        var unheard = new Findings();
        using var open = files.Open(spec, unheard);
        var used = spec.Columns.ToHashSet(StringComparer.OrdinalIgnoreCase);
        return [.. open.All.Select(Read)];

        Survey Read(FileTable file)
        {
            var survey = new Survey(file, spec, file != open.Subjects);
            foreach (var (index, name) in file.Header.Index())
                if (
                    name.Length > 0
                    && (
                        (whole && index < MostColumns)
                        || used.Contains(name)
                        || LayoutNames.IsLayoutKey(name)
                        || LayoutNames.IsValue(name)
                    )
                )
                    file.Select(index);
            file.Load(survey.Ids, unheard, whole ? survey.MostRows(files) : int.MaxValue);
            survey.Pick();
            return survey;
        }
    }

    private void Pick()
    {
        var rows = Enumerable.Range(0, _file.Rows.Count);
        foreach (
            var rule in (IsData ? Spec.Sample.Where : Spec.Sample.SubjectsWhere).GroupBy(rule =>
                this[rule.Column]
            )
        )
            if (rule.Key is { } column)
                rows = rows.Where(row => RowFilter.Matches(rule, column.Cells[row]));
        foreach (var rule in Spec.Sample.ExcludeVisits)
            if (IsData && this[rule.Column] is { } column)
                rows = rows.Where(row => !SampleSelection.Excludes(rule, column.Cells[row]));
        if (this[Spec.Layout.Imputation] is { } copies && Imputations.Copies(copies) is [var first, ..])
            rows = rows.Where(row => copies.Cells[row] == first);
        Rows = [.. rows];
    }
}
