using System.IO.Compression;
using System.Xml;

namespace JointThReg.Data.Tables;

/// <summary>
/// Rewrites the valid spellings that ExcelDataReader 3.6 misreads or refuses as those that Excel writes: Strict Open XML's
/// namespaces, <c>true</c> for 1 (which shifts every date by four years, or turns a cell's TRUE to FALSE), and a column with no width.
/// It also closes up the rows, whose true numbers <see cref="SheetOutlines"/> keeps.
/// </summary>
internal static class WorkbookRespelling
{
    private static readonly Dictionary<string, string> _namespaces = new()
    {
        ["http://purl.oclc.org/ooxml/spreadsheetml/main"] =
            "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
        ["http://purl.oclc.org/ooxml/officeDocument/relationships"] =
            "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
    };

    /// <summary>Whether the element at which the reader stands has such a spelling.</summary>
    public static bool IsNeededAt(XmlReader xml) =>
        _namespaces.ContainsKey(xml.NamespaceURI)
        || xml.LocalName switch
        {
            "workbookPr" => xml.GetAttribute("date1904")?.Trim() == "true",
            "col" => xml.GetAttribute("width") is null,
            _ => false,
        };

    /// <summary>Only for a workbook that <see cref="WorkbookScan"/> has found to be within the limits.</summary>
    public static Stream Of(Stream bytes)
    {
        var copy = UserFile.Scratch();
        try
        {
            using var source = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);
            using var target = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true);
            foreach (var entry in source.Entries)
            {
                using var from = entry.Open();
                using var to = target.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                if (WorkbookScan.IsRead(entry))
                    Rewrite(from, to);
                else
                    from.CopyTo(to);
            }
            return copy;
        }
        catch
        {
            copy.Dispose();
            throw;
        }
    }

    private static void Rewrite(Stream from, Stream to)
    {
        using var xml = XmlReader.Create(from);
        using var writer = XmlWriter.Create(to, new() { NewLineHandling = NewLineHandling.Entitize });
        var isTruth = false;
        while (xml.Read())
            switch (xml.NodeType)
            {
                case XmlNodeType.Element:
                    isTruth = xml.LocalName == "c" ? xml.GetAttribute("t") == "b" : isTruth;
                    WriteElement(xml, writer);
                    break;
                case XmlNodeType.EndElement:
                    writer.WriteFullEndElement();
                    break;
                case XmlNodeType.Text
                or XmlNodeType.CDATA
                or XmlNodeType.Whitespace
                or XmlNodeType.SignificantWhitespace when xml.Depth > 0:
                    writer.WriteString(isTruth && xml.Value.Trim() == "true" ? "1" : xml.Value);
                    break;
            }
    }

    private static void WriteElement(XmlReader xml, XmlWriter writer)
    {
        var (isEmpty, isRow) = (xml.IsEmptyElement, xml.LocalName == "row");
        writer.WriteStartElement(xml.LocalName, Usual(xml.NamespaceURI));
        if (xml.LocalName == "col" && xml.GetAttribute("width") is null)
            writer.WriteAttributeString("width", "9");
        // The writer declares the namespaces that it needs.
        while (xml.MoveToNextAttribute())
            if (xml.Name != "xmlns" && xml.Prefix != "xmlns" && !(isRow && xml.Name == "r"))
                writer.WriteAttributeString(
                    xml.LocalName,
                    Usual(xml.NamespaceURI),
                    xml.Name == "date1904" && xml.Value.Trim() == "true" ? "1" : xml.Value
                );
        if (isEmpty)
            writer.WriteEndElement();
    }

    private static string Usual(string name) => _namespaces.GetValueOrDefault(name, name);
}
