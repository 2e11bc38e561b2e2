using static JointThReg.Tests.Data.Forms;
using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data;

/// <summary>Files that could be read as other data, with nothing to show it. Each has 20 synthetic subjects with 3 visits.</summary>
public class SilentMisreadTests
{
    private const string Plain = "marker = [{ column = 'x' }]";
    private const string Dated = Plain + "\ndata = { origin = 'z', time_unit = 'years' }";

    public static TheoryData<string, string, string> Warned =>
        new()
        {
            { Rows(end: i => 11 + i / 10.0), Plain, "same unit" },
            { Rows(end: i => 50 + i), Plain + "\ndata.origin = 48", "same unit" },
            { Rows(x: (i, j) => i == 3 ? $"1.01{j}" : 500 + 7 * i + j * j), Plain, "marks thousands" },
            { Rows(time: (i, j) => i + j == 0 ? -99 : j), Plain, "'time' is -99" },
            { Rows(z: (i, _) => i == 0 ? 999 : 1), Marker("lod = 'z'"), "'z' is 999" },
            { Rows(x: (i, j) => i < 2 ? 998 + i : X(i, j)), Plain, "'x' is 999" },
            {
                Rows(z: (i, _) => i < 3 ? -9 : i % 2),
                Plain + "\nevent.covariates = ['z:categorical']",
                "'z' is -9"
            },
            { Rows(z: (i, _) => i is < 4 or 19 ? 1 : 0), Marker("flag = 'z'"), "If that is an upper limit" },
            { Dates(i => i == 0 ? "9999-12-31" : $"2015-01-{i + 1:00}"), Dated, "--missing 9999-12-31" },
        };

    public static TheoryData<string, string, string> Refused =>
        new()
        {
            {
                Rows(x: (i, j) => i == 0 ? 50 : X(i, j), z: (i, _) => i == 0 ? 1 : 0),
                Marker("flag = 'z', ulod = 50"),
                "marked as below 50"
            },
            {
                Dates(i => i < 10 ? $"2015-{i + 1:00}-03" : $"{i + 5}/03/2015"),
                Dated,
                "swapped their days and months"
            },
            { Rows(z: (i, j) => i == 4 && j > 0 ? "\"" : "a"), Plain, "opens with a quote" },
            {
                Rows(x: (i, j) => i == 3 ? $"1.01{j}" : 500 + i + j, end: i => 3 + i, id: i => $"01.{i:000}")
                    .Replace(',', ';'),
                Plain,
                "may mark decimals or thousands"
            },
            {
                Rows(x: (i, j) => i < 10 ? X(i, j) : "", z: (i, j) => i < 10 ? "" : X(i, j)),
                "marker = [{ column = 'x' }, { column = 'z' }]\nevent.correlations = ['x:z']",
                "No row has both"
            },
        };

    [Fact]
    public void The_clean_file_has_no_warning() => Assert.Empty(Read(Rows(), Plain).Warnings);

    [Theory]
    [MemberData(nameof(Warned))]
    public void A_likely_fault_is_warned_of(string data, string model, string expected) =>
        Assert.Contains(Read(data, model).Warnings, warning => warning.Contains(expected));

    [Theory]
    [MemberData(nameof(Refused))]
    public void A_certain_one_is_refused(string data, string model, string expected) =>
        Assert.Contains(expected, Refusal(data, model));

    [Fact]
    public void A_missing_code_may_have_the_files_decimal_comma()
    {
        var data = Rows(x: (i, j) => i + j == 0 ? 99.9 : X(i, j)).Replace(',', ';').Replace('.', ',');

        Assert.Equal(2, Read(data, Plain + "\ndata.missing = ['99,9']").Cohort.Subjects[0].Visits.Length);
    }

    [Fact]
    public void A_workbooks_text_may_have_a_decimal_comma_beside_its_true_numbers()
    {
        var clean = Rows(x: (i, j) => i + j == 0 ? "<1.85" : X(i, j));

        var workbook = Workbook(("Data", Sheet(clean).Replace("1.85", "1,85")));

        Assert.Contains("<1.85", Dump(Read(workbook, Plain))[0]);
        Assert.Equal(Dump(Read(clean, Plain)), Dump(Read(workbook, Plain)));
    }

    [Fact]
    public void An_excluded_visits_flag_is_not_read()
    {
        var data = Rows(z: (i, j) => i + j == 0 ? "hemolysed" : 0);

        var read = Read(data, Marker("flag = 'z'") + "\nsample.exclude_visits = ['z=hemolysed']");

        Assert.Equal(2, read.Cohort.Subjects[0].Visits.Length);
    }

    [Fact]
    public void An_exact_name_wins_whichever_file_has_it()
    {
        var subjects = "id,Z\n" + string.Concat(Enumerable.Range(0, 20).Select(i => $"{i + 1},{i}\n"));

        var read = Read(Rows(z: (i, j) => 100 + i * j), Marker("covariates = ['z']"), subjects);

        Assert.Equal([100, 101, 102], read.Cohort.Subjects[1].Visits.Select(visit => visit.Covariates[0]));
    }

    [Fact]
    public void Repeated_subjects_are_noticed_behind_Rs_row_numbers()
    {
        var lines = Lines(Rows(z: (i, _) => i % 7).Replace("id,", "woman,"))
            .Select((line, row) => $"{(row == 0 ? "\"\"" : row)},{line}");

        Assert.Contains(
            Read(string.Join('\n', lines), "marker = []\nevent.covariates = ['z']").Warnings,
            warning => warning.Contains("60 rows share 20 values")
        );
    }

    private static double X(int i, int j) => Math.Round(10 + i + j % 2 * 0.37 + i * j * 0.011, 3);

    private static string Dates(Func<int, object> end) =>
        Rows(time: (_, j) => $"{2011 + j}-01-20", end: end, z: (_, _) => "2010-01-20");

    private static string Rows(
        Func<int, int, object> x = null,
        Func<int, int, object> z = null,
        Func<int, int, object> time = null,
        Func<int, object> end = null,
        Func<int, object> id = null
    ) =>
        "id,time,z,event_time,event,x\n"
        + string.Concat(
            from i in Enumerable.Range(0, 20)
            from j in Enumerable.Range(0, 3)
            select FormattableString.Invariant(
                $"{id?.Invoke(i) ?? i + 1},{time?.Invoke(i, j) ?? j},{z?.Invoke(i, j) ?? 0},{end?.Invoke(i) ?? 3 + i / 4.0},{i % 2},{x?.Invoke(i, j) ?? X(i, j)}\n"
            )
        );
}
