using System.Globalization;
using ExcelDataReader;

namespace JointThReg.Data.Tables;

/// <summary>
/// The rows of a worksheet, with each cell's whole value, not the rounded one that is displayed. A cell that is merged over several
/// rows, as a subject's id often is, stands in each of them; but a row that has nothing of its own stays empty.
/// </summary>
/// <param name="outline">From <see cref="SheetOutlines"/>.</param>
/// <param name="hasGaps">False if the reader's copy has its rows closed up, by a <see cref="WorkbookRespelling"/>.</param>
/// <param name="headerRow">0 while it is looked for. It has every column of the sheet, and the rows below at least those that it names.</param>
internal sealed class SheetRows(
    IExcelDataReader sheet,
    List<(int Number, int Width)> outline,
    bool hasGaps,
    int headerRow,
    string path
) : IRows
{
    private readonly ILookup<int, CellRange> _mergesFrom = (sheet.MergeCells ?? [])
        .Where(range => range.ToRow > range.FromRow && range.FromColumn < sheet.FieldCount)
        .ToLookup(range => range.FromRow + 1);

    /// <summary>By column, the value of its latest merged cell.</summary>
    private readonly Dictionary<int, (object? Value, int LastRow)> _carried = [];
    private readonly int _lastRow = outline.FindLast(row => row.Width > 0).Number;
    private int _nextInOutline;
    private int _ownWidth;
    private int _headerWidth;
    private bool _hasOwn;

    public int Row { get; private set; }

    public int Count { get; private set; }

    /// <summary>How many cells are merged over several rows.</summary>
    public int Merged => _mergesFrom.Sum(ranges => ranges.Count());

    public string this[int index] =>
        Value(index) switch
        {
            bool truth => truth ? "TRUE" : "FALSE",
            DateTime date => Cell.DateText(date),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    public bool IsNumber(int index) => Value(index) is double;

    public bool Next()
    {
        if (++Row > _lastRow)
            return false;
        var exists = outline[_nextInOutline].Number == Row;
        if ((exists || hasGaps) && !Workbook.Guard(path, sheet.Read))
            return false;
        _ownWidth = exists ? Math.Min(sheet.FieldCount, outline[_nextInOutline++].Width) : 0;
        foreach (var range in _mergesFrom[Row].Where(range => range.FromColumn >= 0))
            _carried[range.FromColumn] = (Own(range.FromColumn), range.ToRow + 1);
        _hasOwn = _carried.Count > 0 && Enumerable.Range(0, _ownWidth).Any(index => Own(index) is not null);

        Count = _ownWidth == 0 ? 0 : Math.Max(_ownWidth, _headerWidth);
        if (_hasOwn && _headerWidth == 0)
            Count = Math.Max(Count, _carried.Keys.Max() + 1);
        if (Row == headerRow)
            (_headerWidth, Count) = (Count, Math.Max(Count, outline.Max(row => row.Width)));
        return true;
    }

    // The workbook owns the reader.
    public void Dispose() { }

    private object? Own(int index) => index < _ownWidth ? sheet.GetValue(index) : null;

    private object? Value(int index) =>
        Own(index)
        ?? (_hasOwn && _carried.TryGetValue(index, out var cell) && Row <= cell.LastRow ? cell.Value : null);
}
