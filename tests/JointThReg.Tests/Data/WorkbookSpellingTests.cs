using System.Text.RegularExpressions;
using static JointThReg.Tests.Data.Forms;
using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data;

/// <summary>Workbooks as programs other than Excel write them, and as people lay them out.</summary>
public class WorkbookSpellingTests
{
    private const string Part = "xl/worksheets/sheet0.xml";
    private const string Model =
        "data = { origin = 'born', time_unit = 'days' }\nmarker = [{ column = 'x', degree = 0 }]";

    /// <summary>The dates of birth are text, so that a shift of the other dates cannot cancel.</summary>
    private const string Dated = """
        id,born,time,x,event_time,event
        1,2019/12/01,2020-01-01,1.5,2021-03-01,TRUE
        1,2019/12/01,2020-02-01,2.5,2021-03-01,TRUE
        1,2019/12/01,2020-04-01,2,2021-03-01,TRUE
        2,2019/11/15,2020-01-10,4,2021-06-01,FALSE
        2,2019/11/15,2020-03-01,3.25,2021-06-01,FALSE
        3,2019/10/15,2020-01-20,7,2020-09-01,TRUE
        3,2019/10/15,2020-05-01,5,2020-09-01,TRUE
        """;

    private readonly Dictionary<string, string> _parts = Parts(("Data", Sheet(Dated)));

    [Theory]
    [InlineData("1")]
    [InlineData("true")]
    public void Dates_that_count_from_1904_are_the_same_dates(string flag)
    {
        _parts["xl/workbook.xml"] = _parts["xl/workbook.xml"]
            .Replace("<sheets>", $"<workbookPr date1904='{flag}'/><sheets>");
        _parts[Part] = Regex.Replace(_parts[Part], @"(?<=<c s='1'><v>)\d+", serial =>
            $"{int.Parse(serial.Value) - 1462}"
        );

        AssertReadsAsText();
    }

    [Theory]
    [InlineData("yyyy-MM-dd")]
    [InlineData("yyyy-MM-dd'T'HH:mm:ss")]
    [InlineData("yyyy-MM-dd'T'HH:mm:ss.fff'Z'")]
    public void Strict_Open_XML_is_read(string dates)
    {
        _parts[Part] = Regex.Replace(_parts[Part], @"<c s='1'><v>(\d+)", cell =>
            $"<c s='1' t='d'><v>{DateTime.FromOADate(int.Parse(cell.Groups[1].Value)).ToString(dates)}"
        );
        foreach (var name in _parts.Keys.ToList())
            _parts[name] = _parts[name]
                .Replace("schemas.openxmlformats.org/spreadsheetml/2006", "purl.oclc.org/ooxml/spreadsheetml")
                .Replace(
                    "schemas.openxmlformats.org/officeDocument/2006",
                    "purl.oclc.org/ooxml/officeDocument"
                );

        AssertReadsAsText();
    }

    [Theory]
    [InlineData("<sheetData>", "<cols><col min='2' max='3' outlineLevel='1' hidden='0'/></cols><sheetData>")]
    [InlineData("<c t='b'><v>1<", "<c t='b'><v>true<")]
    [InlineData("<c t='b'><v>0<", "<c t='b'><v>false<")]
    public void Other_valid_spellings_are_read(string usual, string other)
    {
        Assert.Contains(usual, _parts[Part]);
        _parts[Part] = _parts[Part].Replace(usual, other);

        AssertReadsAsText();
    }

    [Fact]
    public void A_cell_merged_over_rows_stands_in_each_but_not_in_a_row_that_has_nothing_else()
    {
        var rows = Lines(Dated).Select(line => line.Split(',')).ToList();
        foreach (var (row, column) in new[] { (2, 0), (3, 0), (5, 0), (7, 0), (2, 4), (3, 4) })
            rows[row][column] = "";
        rows.Insert(1, [""]);
        var merges = "A1:A2 D1:D2 A3:A5 E3:E5 A6:A7 A8:A9"
            .Split(' ')
            .Select(range => $"<mergeCell ref='{range}'/>");
        _parts[Part] = Parts(("Data", Sheet(rows)))[Part]
            .Replace("</sheetData>", $"</sheetData><mergeCells>{string.Concat(merges)}</mergeCells>");

        AssertReadsAsText();
        Assert.Contains(Read(Zip(_parts), Model).Notes, note => note.Contains("6 cells merged"));
    }

    private void AssertReadsAsText() =>
        Assert.Equal(Dump(Read(Dated, Model)), Dump(Read(Zip(_parts), Model)));
}
