using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Layouts;

/// <summary>The one shape that later stages know: a row for each visit, and perhaps a table with a row for each subject.</summary>
/// <param name="HasIds">False when each row is a subject, whose id is its number among the rows of data.</param>
internal sealed record VisitTables(SourceTable Visits, FileTable? Subjects, bool HasIds)
{
    public required OpenTables Files { get; init; }

    public SourceTable[] All => Subjects is null ? [Visits] : [Visits, Subjects];

    /// <summary>What picking rows has removed.</summary>
    public List<SampleStep> Steps { get; } = [];

    /// <summary>Cells that were emptied after joining count as the first file's.</summary>
    public List<InputFile> Inputs =>
        [
            .. Files.All.Select(
                (file, i) =>
                    file.File with
                    {
                        CellsWithMissingCode =
                            file.File.CellsWithMissingCode
                            + (i == 0 && file != Visits ? Visits.Columns.Sum(column => column.Emptied) : 0),
                    }
            ),
        ];

    /// <summary>The files' own columns behind these.</summary>
    public static TextColumn[] SourcesOf(IEnumerable<TextColumn> columns) =>
        [.. columns.SelectMany(column => column.Table.SourcesOf(column))];

    /// <summary>Whether rows are picked by the column, which leaves it no other role to be chosen for.</summary>
    public static bool Picks(ModelSpec spec, TextColumn column) =>
        spec
            .Sample.Where.Concat(spec.Sample.SubjectsWhere)
            .Select(rule => rule.Column)
            .Concat(spec.Layout.Imputation is { } copies ? [copies, .. Imputations.Companions] : [])
            .Contains(column.Name, StringComparer.OrdinalIgnoreCase);

    /// <summary>Loads a file's rows of data, which those of units and totals are not.</summary>
    public static void Load(FileTable file, TextColumn? ids, Findings findings)
    {
        file.Load(ids, findings);
        UnitsRow.Remove(file, ids, findings);
        TotalsRow.Remove(file, ids, findings);
    }

    /// <summary>Loads the files' cells of the selected columns, and keeps the rows that were asked for.</summary>
    public void Load(ModelColumns columns, Findings findings)
    {
        var ids = SourcesOf(columns.Ids).ToDictionary(column => column.Table);
        var filter = new RowFilter(Files, ids, columns.Spec, findings);
        (Visits as JoinedTable)?.SelectSources();
        findings.ThrowIfAny();
        foreach (var file in Files.All)
            Load(file, ids.GetValueOrDefault(file), findings);
        if (Files.All.Any(file => file.Rows.Count == 0))
            findings.ThrowIfAny();
        Steps.AddRange(filter.Apply(CountVisits));
        (Visits as JoinedTable)?.EmptyOtherTests();

        int CountVisits() =>
            (Visits as JoinedTable)?.CountVisits()
            ?? Enumerable
                .Range(0, Visits.Rows.Count)
                .Count(row => columns.Markers.Any(marker => marker.Values.IsFilled(row)));
    }

    /// <summary>Fills the visits' table, once the files' cells are respelt.</summary>
    /// <param name="codes">The missing codes that <see cref="AwaitsJoin"/>.</param>
    public void Join(IEnumerable<string> codes, Findings findings)
    {
        if (Visits is not JoinedTable joined)
            return;
        joined.Join();
        MissingCodes.Apply(codes, [.. joined.Columns], findings);
    }

    /// <summary>Whether a missing code is for a column that has no cells until <see cref="Join"/>.</summary>
    public bool AwaitsJoin(string code) =>
        Visits is JoinedTable joined && code.Split('=', 2) is [var name, _] && joined.IsMadeUp(name);

    /// <summary>Writes into the model a layout that the files had without its being asked for, so that a fit reads new files alike.</summary>
    public ModelColumns Resolve(ModelColumns columns) =>
        Visits is JoinedTable { IsNumbered: true }
            ? columns with
            {
                Spec = columns.Spec with { Layout = columns.Spec.Layout with { Wide = true } },
            }
            : columns;
}
