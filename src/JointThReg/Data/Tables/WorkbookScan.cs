using System.IO.Compression;
using System.Xml;
using JointThReg.Data.Checks;

namespace JointThReg.Data.Tables;

/// <summary>
/// Looks through a workbook in constant memory for what ExcelDataReader does not tell: sizes over the limits, cells such as
/// #DIV/0!, which it gives as empty, where the values lie, and spellings that it gets wrong.
/// </summary>
internal sealed class WorkbookScan
{
    public WorkbookScan(Stream bytes, string path)
    {
        Outlines = new(path);
        using var zip = new ZipArchive(bytes, ZipArchiveMode.Read, leaveOpen: true);
        // An entry is never unpacked beyond the length that it states.
        if (zip.Entries.Sum(entry => (double)entry.Length) > UserFile.MaxBytes)
            throw UserFile.TooLarge(path);
        foreach (
            var entry in zip.Entries.Where(entry =>
                IsRead(entry) || entry.Name.Equals("workbook.xml.rels", StringComparison.OrdinalIgnoreCase)
            )
        )
            Scan(entry, path);
        NeedsRespelling |= Outlines.HasWideGaps;
    }

    public SheetOutlines Outlines { get; }

    public (int Count, string First) CellsWithoutValue { get; private set; } = (0, "");

    /// <summary>By a <see cref="WorkbookRespelling"/>.</summary>
    public bool NeedsRespelling { get; private set; }

    /// <summary>Whether a part holds sheets, their text or their formats.</summary>
    public static bool IsRead(ZipArchiveEntry entry) =>
        entry.Name.ToLowerInvariant() is var name
        && name.EndsWith(".xml", StringComparison.Ordinal)
        && (
            entry.FullName.Contains("worksheets", StringComparison.OrdinalIgnoreCase)
            || name.StartsWith("shared", StringComparison.Ordinal)
            || name is "workbook.xml" or "styles.xml"
        );

    private void Scan(ZipArchiveEntry entry, string path)
    {
        using var xml = XmlReader.Create(entry.Open(), new() { CloseInput = true });
        var buffer = new char[4096];
        var (cell, element, type, lacksValue) = ("", "", (string?)null, false);
        var isInCell = false;
        while (xml.Read())
        {
            if (xml.LocalName == "c")
                isInCell = xml.NodeType == XmlNodeType.Element && !xml.IsEmptyElement;
            if (xml.NodeType == XmlNodeType.Element)
            {
                element = xml.LocalName;
                NeedsRespelling |= WorkbookRespelling.IsNeededAt(xml);
                Outlines.SeeElement(xml, entry.FullName);
                if (element == "c")
                    (cell, type, lacksValue) = (xml.GetAttribute("r") ?? "", xml.GetAttribute("t"), false);
                // A formula may give empty text.
                lacksValue = element == "f" || (lacksValue && !(element == "v" && type == "str"));
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                var length = 0;
                while (xml.ReadValueChunk(buffer, 0, buffer.Length) is > 0 and var read)
                    if ((length += read) > SizeLimits.CellLength)
                        throw UserFile.Refuse(path, "A cell is over 1 MB long.", "Shorten it.");
                if (element is "v" or "t" && isInCell)
                    Outlines.SeeValue();
                if (element != "v")
                    continue;
                lacksValue = type == "e" && !buffer.AsSpan().StartsWith("#N/A");
                NeedsRespelling |= type == "b" && length > 1;
            }
            else if (xml.NodeType == XmlNodeType.EndElement && xml.LocalName == "c" && lacksValue)
                CellsWithoutValue = (
                    CellsWithoutValue.Count + 1,
                    CellsWithoutValue.Count == 0 ? cell : CellsWithoutValue.First
                );
        }
    }
}
