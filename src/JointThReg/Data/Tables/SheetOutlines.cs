using System.Xml;
using JointThReg.Data.Checks;

namespace JointThReg.Data.Tables;

/// <summary>
/// The rows that each sheet has, and how far their values reach. ExcelDataReader gives a sheet as a full rectangle, which one cell at
/// XFD1048576 makes 17 billion cells. It is shown every element and value of a workbook's parts, in order.
/// </summary>
internal sealed class SheetOutlines(string path)
{
    public const int MostRows = 1 << 20;

    private const int ManyRows = 1000;

    private readonly Dictionary<string, List<(int Number, int Width)>> _rowsOfPart = new(
        StringComparer.OrdinalIgnoreCase
    );
    private readonly Dictionary<string, string> _linkOfSheet = [];
    private readonly Dictionary<string, string> _partOfLink = [];
    private List<(int Number, int Width)> _rows = [];
    private int _column;

    /// <summary>Of rows that the file leaves out, on each of which the reader would spend the sheet's width.</summary>
    public bool HasWideGaps =>
        _rowsOfPart.Values.Any(rows => rows.Count > 0 && rows[^1].Number - rows.Count > ManyRows);

    /// <summary>Null if the sheet is not in XML. Width is 0 for a row with no value.</summary>
    public List<(int Number, int Width)>? Of(string sheet) =>
        _linkOfSheet.TryGetValue(sheet, out var link) && _partOfLink.TryGetValue(link, out var part)
            ? _rowsOfPart.GetValueOrDefault(part)
            : null;

    public void SeeElement(XmlReader xml, string part)
    {
        switch (xml.LocalName)
        {
            case "sheet":
                var name = xml.GetAttribute("name") ?? "";
                while (xml.MoveToNextAttribute())
                    if (xml.LocalName == "id")
                        _linkOfSheet[name] = xml.Value;
                xml.MoveToElement();
                break;
            case "Relationship" when part.EndsWith("workbook.xml.rels", StringComparison.OrdinalIgnoreCase):
                var target = xml.GetAttribute("Target") ?? "";
                _partOfLink[xml.GetAttribute("Id") ?? ""] = target.StartsWith('/')
                    ? target[1..]
                    : "xl/" + target;
                break;
            case "sheetData":
                _rowsOfPart[part.Replace('\\', '/').TrimStart('/')] = _rows = [];
                break;
            case "row" when xml.Depth == 2:
                var last = _rows.Count == 0 ? 0 : _rows[^1].Number;
                var number = int.TryParse(xml.GetAttribute("r"), out var stated) ? stated : last + 1;
                if (number > MostRows)
                    throw SizeLimits.TooMany("rows in a sheet", MostRows, path, "Save it as CSV.");
                _rows.Add(
                    number > last ? (number, 0) : throw new InvalidDataException("The rows are out of order.")
                );
                _column = 0;
                break;
            case "c":
                _column = xml.GetAttribute("r") is { } cell ? Column(cell) : _column + 1;
                break;
        }
    }

    /// <summary>Of the latest cell.</summary>
    public void SeeValue()
    {
        if (_rows.Count > 0)
            _rows[^1] = (_rows[^1].Number, Math.Max(_rows[^1].Width, _column));
    }

    private int Column(string cell)
    {
        var column = 0;
        foreach (var letter in cell.TakeWhile(char.IsAsciiLetter))
            if ((column = 26 * column + char.ToUpperInvariant(letter) - 'A' + 1) > SizeLimits.Columns)
                throw SizeLimits.TooManyColumns(path);
        return column > 0 ? column : _column + 1;
    }
}
