using System.Globalization;
using ExcelDataReader;

namespace JointThReg.Data.Tables;

/// <summary>
/// The rows of a worksheet, with each cell's whole value, not the rounded one that is displayed. A cell that is merged over several
/// rows, as a subject's id often is, stands in each of them; but a row that has nothing of its own stays empty.
/// </summary>
internal sealed class SheetRows(IExcelDataReader sheet, string path) : IRows
{
    private readonly ILookup<int, CellRange> _mergesFrom = (sheet.MergeCells ?? [])
        .Where(range => range.ToRow > range.FromRow && range.FromColumn < sheet.FieldCount)
        .ToLookup(range => range.FromRow + 1);

    /// <summary>By column, the value of its latest merged cell.</summary>
    private readonly Dictionary<int, (object? Value, int LastRow)> _carried = [];
    private bool _hasOwn;

    public int Row { get; private set; }

    public int Count => sheet.FieldCount;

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
        Row++;
        if (!Workbook.Guard(path, sheet.Read))
            return false;
        foreach (var range in _mergesFrom[Row].Where(range => range.FromColumn >= 0))
            _carried[range.FromColumn] = (sheet.GetValue(range.FromColumn), range.ToRow + 1);
        _hasOwn =
            _carried.Count > 0 && Enumerable.Range(0, Count).Any(index => sheet.GetValue(index) is not null);
        return true;
    }

    // The workbook owns the reader.
    public void Dispose() { }

    private object? Value(int index) =>
        sheet.GetValue(index)
        ?? (_hasOwn && _carried.TryGetValue(index, out var cell) && Row <= cell.LastRow ? cell.Value : null);
}
