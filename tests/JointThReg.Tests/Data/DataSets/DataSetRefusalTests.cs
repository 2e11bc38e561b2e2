using System.Text;
using JointThReg.Files;
using JointThReg.Tests.Support.DataSets;
using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data.DataSets;

public class DataSetRefusalTests
{
    [Fact]
    public void A_row_has_the_number_that_its_own_program_gives_it() =>
        Assert.Contains(
            "row 3, column 'x': 'two' is not a number",
            Refusal(DataSetFile.Write("118.dta", Visits.Replace(",2,61", ",two,61")))
        );

    /// <param name="at">Where the file states its count of rows.</param>
    [Theory]
    [InlineData("115.dta", 6)]
    [InlineData("bytecode.sav", 80)]
    [InlineData("zlib.zsav", 80)]
    [InlineData("32-rdc.sas7bdat", 1024 + 24 + 12 * 12 + 24)]
    public void Too_many_rows_are_refused_before_any_is_read(string format, int at)
    {
        var file = DataSetFile.Write(format, Visits);
        Assert.Equal(9, BitConverter.ToInt32(file, at));

        BitConverter.TryWriteBytes(file.AsSpan(at), 20_000_001);

        Assert.Contains("over 20,000,000 rows", Refusal(file));
    }

    [Fact]
    public void Packed_rows_count_at_their_full_length()
    {
        var file = DataSetFile.Write("zlib.zsav", With("note", (_, _) => new string('a', 200)));
        BitConverter.TryWriteBytes(file.AsSpan(80), 10_000_000);

        Assert.Contains("over 2 GB unpacked", Refusal(file));
    }

    [Theory]
    [InlineData("118.dta")]
    [InlineData("zstd.parquet")]
    public void A_long_cell_is_refused(string format) =>
        Assert.Contains(
            "A cell is over 1 MB",
            Refusal(DataSetFile.Write(format, Visits.Replace(",c\n", $",{new string('c', (1 << 20) + 1)}\n")))
        );

    [Theory]
    [InlineData("115.dta")]
    [InlineData("8.xpt")]
    public void Too_many_columns_are_refused(string format) =>
        Assert.Contains(
            "over 20,000 columns",
            Refusal(
                DataSetFile.Write(
                    format,
                    [.. Enumerable.Range(0, 20_001).Select(i => new Column($"v{i}", [1.0]))]
                )
            )
        );

    [Fact]
    public void A_second_data_set_in_a_transport_file_is_not_read_as_rows()
    {
        var file = DataSetFile.Write("8.xpt", Visits);

        Assert.Contains("holds several data sets", Refusal([.. file, .. file[240..]]));
    }

    [Fact]
    public void A_SAS_format_whose_labels_are_elsewhere_is_warned_of()
    {
        var file = DataSetFile.Write("8.xpt", Visits);
        // The format of the sixth column, after eight cards of header.
        "AGEGRP"u8.CopyTo(file.AsSpan(640 + 5 * 140 + 56));

        Assert.Contains(Read(file).Warnings, warning => warning.Contains("'age' has the format 'AGEGRP'"));
    }

    [Fact]
    public void Text_of_an_old_Stata_file_that_is_not_UTF_8_is_read_as_Western_with_a_note()
    {
        var file = DataSetFile.Write("115.dta", Visits.Replace(",c\n", ",Z~rich\n"));
        file[file.AsSpan().IndexOf("Z~"u8) + 1] = 0xfc;

        var loaded = Read(file);

        Assert.Contains("Zürich", loaded.Cohort.Covariates[1].Levels);
        Assert.Contains(loaded.Notes, note => note.Contains("Windows-1252"));
    }

    [Fact]
    public void Text_is_read_in_the_encoding_that_an_SPSS_file_states()
    {
        var text = Encoding.Latin1.GetString(DataSetFile.Write("plain.sav", Visits.Replace(",c\n", ",~~\n")));

        var file = text.Replace("\u0005\0\0\0UTF-8", "\u000c\0\0\0windows-1251")
            .Replace("~~", "\u00e4\u00e0");

        Assert.Contains("да", Read(Encoding.Latin1.GetBytes(file)).Cohort.Covariates[1].Levels);
    }

    [Theory]
    [InlineData("**COMPRESSED** **COMPRESSED**", "PROC CIMPORT")]
    [InlineData("<stata_dta><header><release>121</release>", "Release 121 of Stata's format is not read")]
    public void A_kindred_format_is_named(string start, string expected) =>
        Assert.Contains(expected, Sample.Refusal(start));

    private static string Refusal(byte[] file) => Assert.Throws<InputException>(() => Read(file)).Message;
}
