using System.Globalization;
using ExcelDataReader;

namespace JointThReg.Data.Tables;

/// <summary>The rows of a worksheet, with each cell's whole value, not the rounded one that is displayed.</summary>
internal sealed class SheetRows(IExcelDataReader sheet, string path) : IRows
{
    public int Row { get; private set; }

    public int Count => sheet.FieldCount;

    public string this[int index] =>
        sheet.GetValue(index) switch
        {
            bool truth => truth ? "TRUE" : "FALSE",
            DateTime date => date.ToString(
                date == date.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss",
                CultureInfo.InvariantCulture
            ),
            var value => Convert.ToString(value, CultureInfo.InvariantCulture) ?? "",
        };

    public bool IsNumber(int index) => sheet.GetValue(index) is double;

    public bool Next()
    {
        Row++;
        return Workbook.Guard(path, sheet.Read);
    }

    // The workbook owns the reader.
    public void Dispose() { }
}
