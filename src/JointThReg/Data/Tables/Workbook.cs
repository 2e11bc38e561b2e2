using System.Text;
using System.Xml;
using ExcelDataReader;
using ExcelDataReader.Exceptions;
using JointThReg.Data.Checks;

namespace JointThReg.Data.Tables;

/// <summary>One sheet of an .xlsx file.</summary>
internal sealed class Workbook : IDisposable
{
    private readonly IExcelDataReader _reader;
    private readonly WorkbookScan _scan;
    private readonly string _path;
    private readonly int _index;

    // The reader asks for code page 1252, which .NET has only on request.
    static Workbook() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    /// <param name="sheet">A name or a number from 1. Null will do if just one visible sheet has rows, or has the columns.</param>
    /// <param name="flag">The flag that names the sheet.</param>
    public Workbook(
        Stream bytes,
        string path,
        string? sheet,
        string flag,
        IEnumerable<string> columns,
        Findings findings
    )
    {
        _path = path;
        _scan = Guard(path, () => new WorkbookScan(bytes, path));
        if (_scan.CellsWithoutValue is (> 0 and var count, var first))
            findings.Warnings.Add(
                $"{Path.GetFileName(path)} has {Spelling.Count(count, "cell")} with an error or with a formula that was never calculated, "
                    + $"the first at {Spelling.Quote(first)}. Any that the model uses is read as missing."
            );
        _reader = Guard(path, () =>
            ExcelReaderFactory.CreateOpenXmlReader(
                _scan.NeedsRespelling ? WorkbookRespelling.Of(bytes) : bytes,
                new() { LeaveOpen = !_scan.NeedsRespelling }
            )
        );
        var sheets = Guard(path, List);
        List<int> inUse = [.. Enumerable.Range(0, sheets.Count).Where(i => sheets[i].IsInUse)];
        // A sheet of notes does not make the choice doubtful; an older copy of the data does.
        if (
            sheet is null
            && inUse.Count > 1
            && inUse.FindAll(i => HeaderSearch.Find([() => Open(i)], columns).Names >= 2) is [var only]
        )
            inUse = [only];
        _index = Choose([.. sheets.Select(s => s.Name)], inUse.ConvertAll(i => sheets[i].Name), sheet, flag);
        Sheet = sheets[_index].Name;
        if (Open(_index).Merged is > 0 and var merged)
            findings.Notes.Add(
                $"The sheet {Spelling.Quote(Sheet)} has {Spelling.Count(merged, "cell")} merged over several rows. Each of those rows takes the cell's value."
            );
    }

    public string Sheet { get; }

    public static bool Is(Stream bytes)
    {
        Span<byte> start = stackalloc byte[4];
        bytes.Position = 0;
        bytes.ReadAtLeast(start, start.Length, throwOnEndOfStream: false);
        return start is [0x50, 0x4b, 3, 4];
    }

    /// <summary>The libraries answer a damaged file with whatever exception it happens to cause.</summary>
    public static T Guard<T>(string path, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception exception)
            when (exception
                    is InvalidDataException
                        or IOException
                        or XmlException
                        or ExcelReaderException
                        or FormatException
                        or ArgumentException
                        or InvalidOperationException
                        or NotSupportedException
                        or OverflowException
                        or NullReferenceException
                        or IndexOutOfRangeException
                        or KeyNotFoundException
                && Disk.Shortage(exception) is null
            )
        {
            throw UserFile.Refuse(
                path,
                "The file is a zip archive but not an .xlsx workbook, or it is damaged.",
                "Unpack the archive, or save the sheet again as .xlsx or as CSV UTF-8."
            );
        }
    }

    /// <summary>From the top. Only the latest may be used.</summary>
    /// <param name="headerRow">0 while it is looked for.</param>
    public IRows Rows(int headerRow) => Open(_index, headerRow);

    public void Dispose() => _reader.Dispose();

    private SheetRows Open(int index, int headerRow = 0)
    {
        _reader.Reset();
        for (var i = 0; i < index; i++)
            _reader.NextResult();
        if (_reader.FieldCount > SizeLimits.Columns)
            throw SizeLimits.TooManyColumns(_path);
        var outline = _scan.Outlines.Of(_reader.Name ?? "")
            ??
            [
                .. Enumerable
                    .Range(1, Math.Clamp(_reader.RowCount, 0, SheetOutlines.MostRows))
                    .Select(row => (row, _reader.FieldCount)),
            ];
        return new(_reader, outline, hasGaps: !_scan.NeedsRespelling, headerRow, _path);
    }

    private List<(string Name, bool IsInUse)> List()
    {
        var sheets = new List<(string, bool)>();
        do sheets.Add((_reader.Name ?? "", _reader.FieldCount > 0 && _reader.VisibleState == "visible"));
        while (_reader.NextResult());
        return sheets;
    }

    private int Choose(List<string> names, List<string> inUse, string? sheet, string flag)
    {
        if (sheet is null)
            return inUse.Count <= 1
                ? Math.Max(0, names.FindIndex(inUse.Contains))
                : throw UserFile.Refuse(
                    _path,
                    $"The workbook has {inUse.Count} sheets: {Spelling.List(inUse, 25)}.",
                    $"Name one with {flag}."
                );
        if (
            names.FindIndex(name => name.Trim().Equals(sheet.Trim(), StringComparison.OrdinalIgnoreCase))
            is >= 0
                and var index
        )
            return index;
        return
            Cell.Number(sheet) is { } number
            && double.IsInteger(number)
            && number >= 1
            && number <= names.Count
            ? (int)number - 1
            : throw UserFile.Refuse(
                _path,
                $"There is no sheet {Spelling.Quote(sheet)}.",
                Spelling.Suggest(sheet, names)
            );
    }
}
