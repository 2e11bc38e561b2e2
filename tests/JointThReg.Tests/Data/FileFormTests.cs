using System.Text;
using JointThReg.Files;
using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data;

public class FileFormTests
{
    [Theory]
    [InlineData(",", ";")]
    [InlineData(",", "\t")]
    [InlineData(",", " ,\u00a0")]
    [InlineData("\n", "\r\n")]
    [InlineData("\n", "\r")]
    [InlineData("\n", ",,\n\n")]
    [InlineData("id,time", "\n\nID,\"Time \"")]
    [InlineData("id,time", "My study\nid,time")]
    [InlineData(
        "id,time",
        "sep=,\n\"Final\" data; by id; 5\" disk\n,,,,,,\nExported,2020-01-05,,,,,\nid,time"
    )]
    public void Another_spelling_gives_the_same_cohort(string from, string to) =>
        Assert.Equal(Dump(Read(Visits)), Dump(Read(Visits.Replace(from, to))));

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-16BE", false)]
    public void Unicode_is_read_with_or_without_a_mark(string name, bool marked)
    {
        var bytes = Encoding
            .GetEncoding(name)
            .GetBytes((marked ? "\ufeff" : "") + Visits.Replace(",c", ",ü"));
        Assert.Equal(["a", "b", "ü"], Read(bytes).Cohort.Covariates[1].Levels);
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("\u001f\u008b\u0008\0", "gzip file is damaged")]
    [InlineData("id,time\r\n1,0\r\n1,\02", "row 3: The row has a NUL byte")]
    [InlineData(Visits + Visits + "5,0,3,1,7,58,b\0", "row 21, column 'arm': 'b\0' has a NUL byte")]
    [InlineData("X\n\0\0\0\u0003\0\u0004", "The file is not text")]
    [InlineData("PK\u0003\u0004", "not an .xlsx workbook")]
    [InlineData("\u00d0\u00cf\u0011\u00e0", "Save it as .xlsx")]
    [InlineData("My study\n", "row 1: The first row is just 'My study'")]
    [InlineData("1,2,3\n4,5,6", "row 1: The first row holds numbers")]
    [InlineData(
        "4,0,3,1,7,58,b\n" + Visits,
        "row 1: The row looks like data, but the header is below it, in row 2"
    )]
    [InlineData(
        Visits + "5,0,3,1,7,58,Zürich\n6,0,3,1,7,58,ZÃ¼rich",
        "row 11, column 'arm': 'Z\ufffdrich' is not UTF-8"
    )]
    [InlineData(
        "id;time;event_time;event;x;age;arm\n1;0;1,718;1;2;3;a",
        "The comma in '1,718' may mark decimals or thousands"
    )]
    [InlineData("id;time;event_time;event;x;age;arm\n1;0;1.718;1;2,5;3;a", "The file has decimal commas")]
    [InlineData("id;time;event_time;event;x;age;arm\n1;0;1.71,5;1;2,5;3;a", "no thousands separator")]
    [InlineData("id;time;event_time;event;x;age;arm\n1;0;1.718;1;2;3;a", "may mark decimals or thousands")]
    public void A_form_that_is_not_read_is_named(string latin1, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<InputException>(() => Read(Encoding.Latin1.GetBytes(latin1))).Message
        );

    [Theory]
    [InlineData("\"open", "")]
    [InlineData("\"open", "\"again")]
    [InlineData("\"", "\"")]
    public void A_stray_quote_in_an_unused_column_does_not_swallow_rows(string first, string second) =>
        Assert.Contains("row 3: A cell opens with a quote", Refusal(With("note", (i, _) => i == 2 ? first
                    : i == 3 ? second
                    : "")));

    [Theory]
    [InlineData("5'10\"")]
    [InlineData("\"two\nlines, \"\"quoted\"\"\"")]
    public void Quotes_in_text_lose_no_row(string note) =>
        Assert.Equal(Dump(Read(Visits)), Dump(Read(With("note", (_, _) => note))));

    [Fact]
    public void An_exact_name_wins_over_another_letter_case() =>
        Assert.Equal(
            Dump(Read(Visits)),
            Dump(Read(Visits.Replace("event_time", "Time"), FullModel + "\ndata.event_time = 'Time'"))
        );

    [Fact]
    public void A_name_may_have_other_white_space_inside_it() =>
        Assert.Equal(
            Dump(Read(Visits)),
            Dump(
                Read(
                    Visits.Replace("event_time", "\"End\n of\u00a0study\""),
                    FullModel + "\ndata.event_time = 'end of study'"
                )
            )
        );

    [Fact]
    public void Windows_1252_is_read_and_said_to_be()
    {
        var loaded = Read(Encoding.Latin1.GetBytes(Visits.Replace(",c", ",\u008akoda \u0080é")));
        Assert.Equal(["a", "b", "Škoda €é"], loaded.Cohort.Covariates[1].Levels);
        Assert.Contains("read as Windows-1252", Assert.Single(loaded.Notes));
    }

    [Fact]
    public void A_UTF8_letter_may_lie_across_two_reads()
    {
        for (var padding = 65_534; padding < 65_537; padding++)
        {
            var data = Visits.Replace("58,b", "58,€");
            data = new string(' ', padding - data.IndexOf('€')) + data;
            Assert.Equal("€", Read(data).Cohort.Covariates[1].Levels[^1]);
        }
    }

    [Fact]
    public void Bytes_that_are_not_UTF8_do_no_harm_in_a_column_that_is_not_used()
    {
        var bytes = Encoding.Latin1.GetBytes(With("note", (_, _) => "é").Replace(",c", ",Ã¼"));
        Assert.Equal(["a", "b", "ü"], Read(bytes).Cohort.Covariates[1].Levels);
    }

    [Fact]
    public void A_gzip_file_may_have_several_members_and_is_refused_wherever_it_is_cut()
    {
        Assert.Equal(
            Dump(Read(Visits)),
            Dump(
                Read([
                    .. Forms.Gzip(Encoding.UTF8.GetBytes(Visits[..50])),
                    .. Forms.Gzip(Encoding.UTF8.GetBytes(Visits[50..])),
                ])
            )
        );
        var packed = Forms.Gzip(Encoding.UTF8.GetBytes(Visits));
        for (var length = 2; length < packed.Length; length++)
            Assert.Contains("cut short", Assert.Throws<InputException>(() => Read(packed[..length])).Message);
    }

    [Theory]
    [InlineData("comma", "1,718")]
    [InlineData("point", "1.718")]
    public void The_decimal_mark_may_be_stated_where_the_numbers_do_not_show_it(string mark, string cell) =>
        Assert.Equal(
            "1|1.718|True||",
            Dump(Read($"event_time;event\n{cell};1\n3;0", $"marker = []\ndata.decimal = '{mark}'"))[0]
        );

    [Theory]
    [InlineData("2,5", "1.5", "<1.85", "44,5")]
    [InlineData("2,5", "1,5", "<1.85", "44.5")]
    [InlineData("2,5", "1,5", "<1.85", "44,5")]
    public void Between_semicolons_what_a_spreadsheet_took_for_text_may_keep_its_points(
        string end,
        string value,
        string limit,
        string age
    ) =>
        Assert.Equal(
            Dump(Read(Visits.Replace(",2.25,", ",<1.85,"))),
            Dump(
                Read(
                    Visits
                        .Replace(',', ';')
                        .Replace(";2.25;", $";{limit};")
                        .Replace(";2.5;", $";{end};")
                        .Replace(";1.5;", $";{value};")
                        .Replace("44.5", age)
                )
            )
        );

    [Theory]
    [InlineData("44.500")]
    [InlineData("44,500")]
    public void A_file_with_both_marks_cannot_settle_a_doubtful_column(string age) =>
        Assert.Contains(
            $"in '{age}' may mark decimals or thousands",
            Refusal(Visits.Replace(',', ';').Replace(";2.5;", ";2,5;").Replace("44.5", age))
        );

    [Fact]
    public void Ids_and_levels_keep_their_commas_in_a_file_with_decimal_commas()
    {
        var loaded = Read(
            "id;event_time;event;arm;dose\n1,5;2,5;1;a;0,5\n2;3;0;1,2;1\n3;4;1;c;1\n4;5;1;c;0,5\n5;5;1;a;1",
            "event.covariates = ['arm', 'dose:categorical']"
        );
        Assert.StartsWith("1,5|2.5|", Dump(loaded)[^1]);
        Assert.Equal(["1,2", "a", "c", "1", "0,5"], loaded.Cohort.Covariates.SelectMany(c => c.Levels));
    }

    [Theory]
    [InlineData("\"\",")]
    [InlineData("")]
    public void Row_numbers_from_R_are_passed_over_with_or_without_a_header_cell(string name)
    {
        var data = string.Join('\n', Lines(Visits).Select((line, i) => (i == 0 ? name : $"\"{i}\",") + line));
        var loaded = Read(data + "\n\"10\",NA,NA,NA,NA,NA,NA,NA", "");
        Assert.Equal(Dump(Read(Visits)), Dump(loaded));
        Assert.Equal(1, loaded.Cohort.EmptyRows);
    }

    [Theory]
    [InlineData("1,2,5,1\n2,3,5,0")]
    [InlineData("\"1\",2,5,1\n\"1\",3,5,0")]
    [InlineData("\"1\",2,5,1\n\"2\",3,0")]
    public void A_cell_too_many_is_not_taken_for_a_row_number(string rows) =>
        Assert.Contains(
            "but the header names 3 columns",
            Refusal("id,event_time,event\n" + rows, "marker = []")
        );
}
