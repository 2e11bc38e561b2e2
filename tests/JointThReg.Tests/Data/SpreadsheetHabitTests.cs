using System.Globalization;

namespace JointThReg.Tests.Data;

/// <summary>Thousands separators, and rows of units and of totals.</summary>
public class SpreadsheetHabitTests
{
    private const string Units = ",days,IU/L,ng/mL,,years,days,0/1";

    [Theory]
    [InlineData(',', ",", ".")]
    [InlineData('\t', ",", ".")]
    [InlineData(';', ".", ",")]
    [InlineData(';', " ", ",")]
    [InlineData(';', "\u00a0", ",")]
    [InlineData(',', "\u202f", ",")]
    [InlineData(';', "'", ".")]
    [InlineData(',', "\u2019", ".")]
    public void Thousands_separators_are_read_with_a_note(char separator, string group, string mark)
    {
        var format = new NumberFormatInfo { NumberGroupSeparator = group, NumberDecimalSeparator = mark };
        var (plain, grouped) = (Scaled(new()), Scaled(new() { Separator = separator }));
        foreach (var column in (string[])["time", "fsh", "amh", "event_time"])
            grouped.Set(column, row => row[column]?.ToString("#,0.##", format));

        var loaded = grouped.Read();

        Case.AssertSame(plain.Read(), loaded);
        Assert.Contains(
            "d.csv has thousands separators in 'event_time', 'time', 'fsh', 'amh'.",
            loaded.Notes
        );

        static Edited Scaled(Edited file) =>
            file.Set("fsh", row => row["fsh"] is { } fsh ? Math.Round(31.1 * fsh, 2) : null)
                .Set("amh", row => row["amh"] is { } amh ? Math.Round(200_000 * amh) : null);
    }

    [Fact]
    public void Where_nothing_shows_the_decimal_mark_the_user_must()
    {
        var file = new Edited("subjects.csv").Set("event_time", row => $"{row["event_time"]:N0}");

        Assert.Contains(
            "row 2, column 'event_time': The comma in '2,956' may mark decimals or thousands",
            file.Refusal("--no-markers")
        );
        Case.AssertSame(Case.Read("subjects.csv --no-markers"), file.Read("--no-markers --decimal point"));
    }

    [Theory]
    [InlineData("4,950", null)]
    [InlineData("1,234.5", "4,95")]
    [InlineData("12 34", null)]
    public void A_cell_that_the_rest_of_its_column_belies_is_refused(string first, string? second) =>
        Assert.Contains(
            "row 2, column 'amh'",
            new Edited()
                .Set("amh", row => row.Number == 2 ? first
                    : row.Number == 3 ? second
                    : null)
                .Refusal()
        );

    [Fact]
    public void A_limit_and_a_missing_code_may_have_separators()
    {
        var file = new Edited().Set("fsh", row => row.Number == 2 ? ">1,000.5"
            : row.Number == 3 ? "9,999"
            : null);

        var visits = file.Read("$M --missing 9,999").Cohort.Subjects[0].Visits;

        Assert.Equal(
            (true, 1000.5, true),
            (visits[0].Markers[0].IsCensored, visits[0].Markers[0].Value, visits[1].Markers[0].IsMissing)
        );
    }

    [Theory]
    [InlineData(Units, "$M")]
    [InlineData(Units, "")]
    [InlineData("Subject,Day of visit,FSH,AMH,Sex,Age,Last day,Event", "$M")]
    [InlineData(",,(IU/L),,,,,", "$M")]
    public void A_row_of_units_is_left_out_with_a_note(string row, string flags)
    {
        var loaded = new Edited().Insert(row, 2).ReadsAsClean(flags);

        Assert.StartsWith("Row 2 of d.csv holds units or labels", loaded.Notes[0]);
        Assert.Empty(loaded.Warnings);
    }

    [Fact]
    public void Later_rows_keep_their_numbers() =>
        Assert.Contains(
            "row 5, column 'fsh'",
            new Edited().Insert(Units, 2).Set("fsh", row => row.Number == 5 ? "x" : null).Refusal()
        );

    [Theory]
    [InlineData("61,unknown,refused,,F,,,")]
    [InlineData(",days,25.3,,,,,")]
    public void A_first_row_that_may_be_a_subjects_is_not(string row) =>
        Assert.Contains("row 2, column", new Edited().Insert(row, 2).Refusal());

    [Theory]
    [InlineData("Total,,12000,1500,,,,36")]
    [InlineData("Summe:,1,2,3,F,4,5,1")]
    [InlineData("Mean,1000,45.1,5.2,,47,1900,0.6|SD,800,9.2,1.1,,3,700,0.5|Total (n = 60),,,,,,,36")]
    [InlineData(",,,,TOTAL,,,36")]
    public void Rows_of_totals_are_left_out_with_a_note(string rows)
    {
        var loaded = rows.Split('|').Aggregate(new Edited(), (file, row) => file.Insert(row)).ReadsAsClean();

        Assert.Equal(rows.Split('|').Length, loaded.Notes.Count(note => note.Contains("holds totals")));
        Assert.Empty(loaded.Warnings);
    }

    [Theory]
    [InlineData("id", ",,,,36")]
    [InlineData("name", "Total,,,,36")]
    public void A_row_of_totals_needs_neither_a_label_nor_ids(string id, string row) =>
        Assert.Equal(
            60,
            new Edited("subjects.csv").Rename("id", id).Insert(row).Read("--no-markers").Cohort.Subjects.Count
        );

    [Fact]
    public void A_last_row_that_may_be_something_else_is_named_as_the_likely_cause() =>
        Assert.Contains(
            "row 62, column 'id': Only the last row has no id",
            Sample.Lines(new Edited("subjects.csv").Insert(",,,,35").Refusal("--no-markers"))[0]
        );

    [Theory]
    [InlineData("7 Total,0,40,5,F,47,900,1", 40)]
    [InlineData("61,0,40,5,Total,47,900,1", null)]
    public void A_label_that_may_be_data_is_read_with_a_warning(string row, int? number) =>
        Assert.Contains(
            "looks like the label of a row of totals",
            new Edited().Insert(row, number).Warning()
        );
}
