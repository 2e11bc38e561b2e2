using DocumentFormat.OpenXml;
using DocumentFormat.OpenXml.Packaging;
using DocumentFormat.OpenXml.Validation;
using DocumentFormat.OpenXml.Wordprocessing;

namespace JointThReg.Tests.Support;

internal static class Word
{
    /// <summary>A line for each paragraph and each row of a table, with | between cells. Fails the test unless the file is valid.</summary>
    public static List<string> Read(byte[] bytes)
    {
        using var package = WordprocessingDocument.Open(new MemoryStream(bytes), isEditable: false);
        Assert.Empty(
            new OpenXmlValidator(FileFormatVersions.Office2019)
                .Validate(package, TestContext.Current.CancellationToken)
                .Select(error => $"{error.Path?.XPath}: {error.Description}")
        );
        return
        [
            .. package.MainDocumentPart.Document.Body.ChildElements.SelectMany(element =>
                element
                    .Elements<TableRow>()
                    .Select(row => string.Join('|', row.Elements<TableCell>().Select(cell => cell.InnerText)))
                    .DefaultIfEmpty(element.InnerText)
                    .Select(line => line.Replace('\u00a0', ' '))
            ),
        ];
    }
}
