using System.IO.Compression;
using System.Xml;
using JointThReg.Data.Checks;

namespace JointThReg.Data.Tables;

/// <summary>
/// Looks through a workbook in constant memory for what ExcelDataReader does not tell: sizes over the limits, and
/// cells such as #DIV/0!, which it gives as empty.
/// </summary>
internal static class WorkbookScan
{
    public static (int Count, string First) CellsWithoutValue(Stream bytes, string path)
    {
        using var zip = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);
        // An entry is never unpacked beyond the length that it states.
        if (zip.Entries.Sum(entry => (double)entry.Length) > UserFile.MaxBytes)
            throw UserFile.TooLarge(path);
        var (count, first) = (0, "");
        foreach (
            var entry in zip.Entries.Where(entry =>
                entry.Name.EndsWith(".xml", StringComparison.OrdinalIgnoreCase)
                && (
                    entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase)
                    || entry.Name.StartsWith("shared", StringComparison.OrdinalIgnoreCase)
                )
            )
        )
        foreach (var cell in Scan(entry, path))
            first = count++ == 0 ? cell : first;
        return (count, first);
    }

    private static IEnumerable<string> Scan(ZipArchiveEntry entry, string path)
    {
        using var xml = XmlReader.Create(entry.Open(), new() { CloseInput = true });
        var buffer = new char[4096];
        var (cell, element, isError, isText, lacksValue) = ("", "", false, false, false);
        while (xml.Read())
        {
            if (xml.NodeType == XmlNodeType.Element)
            {
                element = xml.LocalName;
                if (element == "c")
                    (cell, isError, isText, lacksValue) = (
                        xml.GetAttribute("r") ?? "",
                        xml.GetAttribute("t") == "e",
                        xml.GetAttribute("t") == "str",
                        false
                    );
                // A formula may give empty text.
                lacksValue = element == "f" || (lacksValue && !(element == "v" && isText));
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                var length = 0;
                while (xml.ReadValueChunk(buffer, 0, buffer.Length) is > 0 and var read)
                    if ((length += read) > SizeLimits.CellLength)
                        throw UserFile.Refuse(path, "A cell is over 1 MB long.", "Shorten it.");
                if (element == "v")
                    lacksValue = isError && !buffer.AsSpan().StartsWith("#N/A");
            }
            else if (xml.NodeType == XmlNodeType.EndElement && xml.LocalName == "c" && lacksValue)
                yield return cell;
        }
    }
}
