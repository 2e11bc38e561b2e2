using System.IO.Compression;
using System.Security;
using System.Text;

namespace JointThReg.Tests.Data;

/// <summary>Writes the forms of file that are not plain text.</summary>
internal static class Forms
{
    private const string Main = "xmlns='http://schemas.openxmlformats.org/spreadsheetml/2006/main'";
    private const string Relations = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
            gzip.Write(bytes);
        return packed.ToArray();
    }

    /// <summary>A sheet's rows from CSV text without quotes, typed as a spreadsheet types them.</summary>
    public static string Sheet(string csv) => Sheet(Sample.Lines(csv).Select(line => line.Split(',')));

    public static string Sheet(IEnumerable<string[]> rows) =>
        string.Concat(rows.Select(cells => $"<row>{string.Concat(cells.Select(Cell))}</row>"));

    /// <param name="sheets">One whose name starts with an underscore is hidden.</param>
    public static byte[] Workbook(params (string Name, string Rows)[] sheets) => Zip(Parts(sheets));

    public static Dictionary<string, string> Parts(params (string Name, string Rows)[] sheets)
    {
        var parts = sheets
            .Index()
            .ToDictionary(
                sheet => $"xl/worksheets/sheet{sheet.Index}.xml",
                sheet => $"<worksheet {Main}><sheetData>{sheet.Item.Rows}</sheetData></worksheet>"
            );
        var list = sheets.Select(
            (sheet, i) =>
                $"<sheet name='{sheet.Name}' sheetId='{i + 1}' r:id='r{i}'{(sheet.Name[0] == '_' ? " state='hidden'" : "")}/>"
        );
        var links = sheets.Select(
            (_, i) =>
                $"<Relationship Id='r{i}' Type='{Relations}/worksheet' Target='worksheets/sheet{i}.xml'/>"
        );
        parts["xl/workbook.xml"] =
            $"<workbook {Main} xmlns:r='{Relations}'><sheets>{string.Concat(list)}</sheets></workbook>";
        parts["xl/_rels/workbook.xml.rels"] =
            $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{string.Concat(links)}</Relationships>";
        parts["xl/styles.xml"] =
            $"<styleSheet {Main}><cellXfs><xf numFmtId='0' xfId='0'/><xf numFmtId='14' xfId='0' applyNumberFormat='1'/></cellXfs><cellStyleXfs><xf numFmtId='0'/></cellStyleXfs></styleSheet>";
        return parts;
    }

    public static byte[] Zip(Dictionary<string, string> parts)
    {
        var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
            foreach (var (name, text) in parts)
            {
                var entry = zip.CreateEntry(name);
                entry.LastWriteTime = new DateTimeOffset(2020, 1, 1, 0, 0, 0, TimeSpan.Zero);
                using var part = entry.Open();
                part.Write(Encoding.UTF8.GetBytes(text));
            }
        return bytes.ToArray();
    }

    private static string Cell(string text) =>
        text.Length == 0 ? "<c/>"
        : text is "TRUE" or "FALSE" ? $"<c t='b'><v>{(text == "TRUE" ? 1 : 0)}</v></c>"
        : text[0] == '#' ? $"<c t='e'><v>{text}</v></c>"
        : text[0] == '=' ? $"<c><f>{text[1..]}</f></c>"
        : text is not ['0', not '.', ..] && double.TryParse(text, out var number) && double.IsFinite(number)
            ? $"<c><v>{number:G17}</v></c>"
        : DateTime.TryParseExact(text, "yyyy-MM-dd", null, default, out var date)
            ? $"<c s='1'><v>{date.ToOADate()}</v></c>"
        : $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>";
}
