using System.Text;
using JointThReg.Common;
using static JointThReg.Tests.Input.Sample;

namespace JointThReg.Tests.Input;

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
    [InlineData("\u001f\u008b\u0008\0", "gzip")]
    [InlineData("PK\u0003\u0004", "workbook")]
    [InlineData(Visits + "5,0,3,1,7,58,Zürich", "row 11, column 'arm': 'Z\ufffdrich' is not UTF-8")]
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

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Damaged_files_are_read_or_refused_and_never_crash(bool damageModel)
    {
        const string Toml =
            "[data]\norigin = -1\n[[marker]]\ncolumn = \"x\"\nlod = 2.0\n[event]\ncovariates = [\"age\", { column = 'arm' }]\n";
        const string Marks = "\"',;\n\r\t\0.-<=[]{}#\\e019xé ";
        var (random, refused) = (new Random(7), 0);
        for (var i = 0; i < 600; i++)
        {
            var text = (damageModel ? Toml : Visits).ToList();
            for (var n = random.Next(1, 4); n > 0; n--)
            {
                text.RemoveAt(random.Next(text.Count));
                text.Insert(random.Next(text.Count), Marks[random.Next(Marks.Length)]);
            }
            var damaged = string.Concat(text);
            var error = Record.Exception(() =>
                damageModel ? Read(Visits, damaged) : Read(damaged, i % 2 == 0 ? Toml : "")
            );
            Assert.True(error is null or InputException, $"{damaged}\n{error}");
            refused += error is null ? 0 : 1;
        }
        Assert.InRange(refused, 300, 600);
    }
}
