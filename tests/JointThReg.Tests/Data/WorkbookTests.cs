using JointThReg.Data;
using JointThReg.Files;
using static JointThReg.Tests.Data.Forms;
using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data;

public class WorkbookTests
{
    private static readonly byte[] _twoSheets = Workbook(
        ("Notes", Sheet("id,time")),
        ("Visits", Sheet(Visits))
    );

    [Fact]
    public void The_only_visible_sheet_with_rows_is_read()
    {
        var loaded = Read(
            Workbook(("_old", Sheet("a,b")), ("Empty", ""), ("Data", Sheet("My study\n" + Visits)))
        );
        Assert.Equal(Dump(Read(Visits)), Dump(loaded));
        Assert.Equal(("Data", 1), (loaded.Inputs[0].Sheet, loaded.Inputs[0].TitleRows));
    }

    [Fact]
    public void A_sheet_of_notes_is_passed_over() =>
        Assert.Equal(
            Dump(Read(Visits)),
            Dump(Read(Workbook(("Read me", Sheet("id,the subject\ntime,years")), ("Visits", Sheet(Visits)))))
        );

    [Theory]
    [InlineData("'visits'")]
    [InlineData("2")]
    public void A_sheet_is_named_or_numbered(string sheet) =>
        Assert.Equal(Dump(Read(Visits)), Dump(Read(_twoSheets, $"{FullModel}\ndata.sheet = {sheet}")));

    [Theory]
    [InlineData("", "has 2 sheets: 'Notes', 'Visits'. Name one with --sheet")]
    [InlineData("data.sheet = 'Vists'", "Did you mean 'Visits'?")]
    [InlineData("data.subjects_sheet = 'Notes'", "Add --subjects FILE")]
    public void A_sheet_is_not_guessed(string model, string expected) =>
        Assert.Contains(expected, Assert.Throws<InputException>(() => Read(_twoSheets, model)).Message);

    [Fact]
    public void Visits_and_subjects_may_be_two_sheets_of_one_workbook()
    {
        using var folder = new TempFolder();
        var visits = Sheet(
            Lines(Visits).Select(line => line.Split(',')).Select(c => new[] { c[0], c[1], c[4] })
        );
        File.WriteAllBytes(folder["d.xlsx"], Workbook(("People", Sheet(Visits)), ("Visits", visits)));
        var spec = Spec(FullModel + "\ndata = { sheet = 'Visits', subjects_sheet = 'People' }");
        Assert.Equal(Dump(Read(Visits)), Dump(CohortReader.Read(folder["d.xlsx"], folder["d.xlsx"], spec)));
    }

    [Theory]
    [InlineData("#N/A", 0)]
    [InlineData("#DIV/0!", 1)]
    [InlineData("=A1+1", 1)]
    public void A_cell_with_no_value_is_missing_and_warned_of_unless_that_was_meant(string cell, int warnings)
    {
        var loaded = Read(Workbook(("Data", Sheet(Visits.Replace(",7,58", $",{cell},58")))));
        Assert.Equal("4|3|True|58 1 0|", Dump(loaded)[3]);
        Assert.Equal(warnings, loaded.Warnings.Count(warning => warning.Contains("1 cell with an error")));
    }
}
