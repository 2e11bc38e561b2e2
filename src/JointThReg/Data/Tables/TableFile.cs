using JointThReg.Data.Checks;
using JointThReg.Data.Tables.DataSets;
using JointThReg.Specification;

namespace JointThReg.Data.Tables;

/// <summary>A data file of any form, opened at its header.</summary>
internal sealed class TableFile : IDisposable
{
    private const string Separators = "\t;,";

    private readonly Stream _bytes;
    private readonly string _path;
    private Workbook? _workbook;

    private TableFile(Stream bytes, string path) => (_bytes, _path) = (bytes, path);

    public IRows Rows { get; private set; } = null!;

    public InputFile File { get; private set; } = null!;

    public IReadOnlyList<string> Header { get; private set; } = [];

    /// <param name="bytes">Is closed with this file.</param>
    /// <param name="role">"data" or "subjects".</param>
    public static TableFile Open(Stream bytes, string path, string role, ModelSpec spec, Findings findings)
    {
        var file = new TableFile(bytes, path);
        try
        {
            if (bytes.Length > UserFile.MaxBytes)
                throw UserFile.TooLarge(path);
            file.File = InputFile.Of(role, path, bytes);
            var (sheet, flag) =
                role == "data" ? (spec.Data.Sheet, "--sheet") : (spec.Data.SubjectsSheet, "--subjects-sheet");
            if (DataSetFormat.Of(bytes) is { } format)
            {
                var rows = new DataSetRows(format, bytes, path, spec, findings);
                (file.Rows, file.Header) = (rows, rows.Header);
            }
            else
                file.ReadHeader(
                    Workbook.Is(bytes)
                        ? file.OpenSheet(sheet, flag, spec, findings)
                        : file.OpenText(spec, findings),
                    findings
                );
            if (sheet is not null && file._workbook is null)
                findings.Warnings.Add(
                    $"{file.File.Name} is not a workbook, so the sheet {Spelling.Quote(sheet)} is not looked for."
                );
            return file;
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        Rows?.Dispose();
        _workbook?.Dispose();
        _bytes.Dispose();
    }

    private int OpenSheet(string? sheet, string flag, ModelSpec spec, Findings findings)
    {
        _workbook = new Workbook(_bytes, _path, sheet, flag, spec.Columns, findings);
        File = File with { Sheet = _workbook.Sheet };
        findings.Notes.Add($"Read the sheet {Spelling.Quote(_workbook.Sheet)} of {File.Name}.");
        var (_, row, _) = HeaderSearch.Find([() => _workbook.Rows(0)], spec.Columns);
        Rows = _workbook.Rows(row);
        return row;
    }

    private int OpenText(ModelSpec spec, Findings findings)
    {
        var text = new UserText(_bytes, _path, UserFile.MaxBytes, UserFile.TooLarge);
        if (text.Lines > SizeLimits.Rows + 1)
            throw SizeLimits.TooMany("rows", SizeLimits.Rows, _path, "Use a sample of the subjects.");
        if (text.IsWindows1252)
            findings.Notes.Add(
                $"{File.Name} is not UTF-8, and is read as Windows-1252. If letters come out wrong, save it as CSV UTF-8."
            );
        var (reading, row, _) = HeaderSearch.Find(
            Separators.Select(separator => (Func<IRows>)(() => new CsvRows(text, separator, _path))),
            spec.Columns
        );
        Rows = new CsvRows(text, Separators[reading], _path) { FirstStrictRow = row };
        return row;
    }

    private void ReadHeader(int headerRow, Findings findings)
    {
        var titles = new List<(int Row, List<string> Cells)>();
        List<string> names = [];
        while (Rows.Row < headerRow || names.Count == 0)
        {
            if (names.Count > 0)
                titles.Add((Rows.Row, names));
            if (!Rows.Next())
                throw UserFile.Refuse(
                    _path,
                    "The file is empty.",
                    "It needs a row of column names, then the data."
                );
            names = HeaderSearch.Filled(Rows);
        }
        Header = [.. Enumerable.Range(0, Rows.Count).Select(i => Cell.Clean(Rows[i]))];

        const string Remedy = "Put the columns' names above the data, between commas, semicolons or tabs.";
        if (names is [var only])
            throw Refuse(Rows.Row, $"The first row is just {Spelling.Quote(only)}.", Remedy);
        if (names.TrueForAll(name => Cell.Number(name) is not null))
            throw Refuse(Rows.Row, "The first row holds numbers.", Remedy);
        // Sorting a file can move its header down among the rows.
        if (titles.Find(title => LooksLikeData(title.Cells)).Row is > 0 and var row)
            throw Refuse(
                row,
                $"The row looks like data, but the header is below it, in row {Rows.Row}.",
                "Move the header to the top, or remove the row if it is a title."
            );
        File = File with { TitleRows = titles.Count };
        if (titles.Count > 0)
            findings.Notes.Add(
                $"The header of {File.Name} is row {Rows.Row}; {Spelling.Count(titles.Count, "title row")} above it went unread."
            );

        bool LooksLikeData(List<string> cells) =>
            2 * cells.Count >= names.Count
            && cells.Count(text => Cell.Number(text.Replace(',', '.')) is not null) >= 2;
    }

    private InputException Refuse(int row, string message, string remedy) =>
        new(new Problem(message, remedy) { File = _path, Row = row });
}
