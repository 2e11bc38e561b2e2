using JointThReg.Data;

namespace JointThReg.Tests.Data.Layouts;

public sealed class AwkwardLayoutTests : IDisposable
{
    private const string Long = "id,time,x,y\n1,0,5,2\n1,2,7,9\n2,0,4,3\n2,3,8,1";
    private const string Rows = "--start-stop --time t0 --event-time t1 --event d --marker x";
    private const string Both = "--subjects s.csv --marker x --marker y";

    private readonly TempFolder _folder = new();

    public AwkwardLayoutTests() => _folder.Write("s.csv", "id,event_time,event\n1,6,1\n2,9,0");

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("--wide", "id,time0,x0,y0,time1,x1,y1\n1,0,5,2,2,7,9\n2,0,4,3,3,8,1")]
    [InlineData("--wide", "id,time,x,y,time.1,x.1,y.1\n1,0,5,2,2,7,9\n2,0,4,3,3,8,1")]
    [InlineData(
        "--wide",
        "id,time_bl,x_baseline,y_bl,time_6m,x_month6,y (6 months)\n1,0,5,2,2,7,9\n2,0,4,3,3,8,1"
    )]
    [InlineData(
        "--wide --missing x=-9",
        "id,time0,x0,y0,time1,x1,y1,time2,x2\n1,0,5,2,2,7,9,4,-9\n2,0,4,3,3,8,1,,"
    )]
    [InlineData(
        "--wide --test t --value v",
        "id,t,time0,v0,time1,v1\n1,x,0,5,2,7\n1,y,0,2,2,9\n2,x,0,4,3,8\n2,y,0,3,3,1"
    )]
    [InlineData(
        "--test t --value v --missing v=-9 --missing x=9",
        "id,time,t,v\n1,0,x,5\n1,0,y,2\n1,2,x,7\n1,2.0,Y,9\n2,0,x,4\n2,0,y,3\n2,3,x,8\n2,3,y,1\n2,4,y,-9\n2,5,x,9"
    )]
    [InlineData(
        "--test t --value v",
        "id,time,t,v\n1,0,x,5\n1,2,x,7\n2,0,x,4\n2,3,x,8\n2,3,z,\"1,718\"",
        "ID,Time,y\n1,0,2\n1,2,9\n2,0,3\n2,3,1"
    )]
    [InlineData("", "id,time,x,y\n1,0,5,2\n2,0,4,3", "id,time,x1,y1\n1,2,7,9\n2,3,8,1")]
    public void Other_spellings_of_a_layout_read_alike(string flags, params string[] files) =>
        Assert.Equal(
            ["1|6|True||0:5/2 2:7/9", "2|9|False||0:4/3 3:8/1"],
            Sample.Dump(Read($"{Both} {flags}", files))
        );

    [Theory]
    [InlineData(
        Both + " --wide",
        "d0.csv, row 3, column 'y1': 'oops' is not a number",
        "id,time0,x0,y0,time1,x1,y1\n1,0,5,2,2,7,9\n2,0,4,3,3,8,oops"
    )]
    [InlineData(
        Both + " --wide",
        "row 2, column 'time1': The visit has a marker value but no time",
        "id,time0,x0,y0,time1,x1,y1\n1,0,5,2,,7,9\n2,0,4,3,3,8,1"
    )]
    [InlineData(
        Both + " --wide",
        "column 'x2': No column is 'time' with this visit's number",
        "id,time0,x0,y0,time1,x1,y1,x2\n1,0,5,2,2,7,9,1\n2,0,4,3,3,8,1,2"
    )]
    [InlineData(
        Both + " --wide",
        "column 'x_01': This column and 'x1' are of the same visit",
        "id,time0,x0,y0,time1,x1,y1,x_01\n1,0,5,2,2,7,9,1"
    )]
    [InlineData(Both + " --wide --time-from-names", "in another unit", "id,x_6m,x_1y,y_6m\n1,5,2,2\n2,4,3,3")]
    [InlineData(
        Both + " --test t --value v",
        "d0.csv, row 3, column 'v': 'oops' is not a number",
        "id,time,t,v\n1,0,x,5\n1,0,y,oops"
    )]
    [InlineData(
        Both + " --test t --value v",
        "column 't': No row has the test 'y'",
        "id,time,t,v\n1,0,x,5\n1,0,z,3"
    )]
    [InlineData(Both + " --test t", "--test has no use alone", Long)]
    [InlineData(
        Both,
        "d1.csv, row 3, column 'y': 'oops'",
        "id,time,x\n1,0,5\n1,2,7",
        "id,time,y\n1,0,2\n1,2,oops"
    )]
    [InlineData(
        Both,
        "d1.csv, column 'y': The file has no column 'time'",
        "id,time,x\n1,0,5\n1,2,7",
        "id,when,y\n1,0,2\n1,2,4"
    )]
    [InlineData(Both, "d1.csv: There is no column 'id'", Long, "pid,time,y\n1,0,2")]
    [InlineData(Both, "d1.csv: This file is the same as", Long, Long)]
    [InlineData(Both, "d1.csv, row 2, column 'id': The id '3' is not in s.csv", Long, "id,time,y\n3,0,2")]
    [InlineData(
        Both,
        "The visit has another time in row 2 of d0.csv",
        "id,time1,x1\n1,0,5",
        "id,time1,z1\n1,1,5",
        "id,y1\n1,4"
    )]
    [InlineData(
        Both + " --covariate z",
        "d1.csv, row 2, column 'z': Subject '1' has '4' here but '3' in row 2 of d0.csv",
        "id,time,x,z\n1,0,5,3",
        "id,time,y,z\n1,0,2,4"
    )]
    [InlineData(
        Both + " --covariate z",
        "d1.csv, row 2, column 'z': Subject '1' has '4' here but '3' in row 2 of d0.csv",
        "id,time,x,z\n1,0,5,3",
        "id,time,y,z\n1,1,2,4"
    )]
    [InlineData(Both + " --where time=7", "column 'time': No row has '7'", Long)]
    [InlineData(Both + " --where event=1", "A column of the subjects file takes --subjects-where", Long)]
    [InlineData(
        Rows,
        "row 3, column 't0': The row starts at 1, before row 2 stops at 2",
        "id,t0,t1,d,x\n1,0,2,0,5\n1,1,6,1,7"
    )]
    [InlineData(
        Rows,
        "row 2, column 'd': Subject '1' has the event here, and goes on in row 3",
        "id,t0,t1,d,x\n1,0,2,1,5\n1,2,6,0,7"
    )]
    [InlineData(
        Rows,
        "row 2, column 't1': The row stops at 2, before its start at 3",
        "id,t0,t1,d,x\n1,3,2,1,5"
    )]
    [InlineData(Rows, "row 3, column 't1': '' is not a time", "id,t0,t1,d,x\n1,0,2,0,5\n1,2,,1,7")]
    [InlineData(
        Both + " --imputation m",
        "row 4, column 'm': The copy '1' has 1 of the 2 subjects",
        "m,id,time,x,y\n0,1,0,5,2\n0,2,0,4,\n1,2,0,4,3"
    )]
    [InlineData(
        Both + " --imputation m",
        "row 3, column 'm': The row is of no imputation",
        "m,id,time,x,y\n1,1,0,5,2\n,2,0,4,3"
    )]
    [InlineData(
        Both + " --imputation m --copy 2",
        "Give one from 1 to 1",
        "m,id,time,x,y\n1,1,0,5,2\n1,2,0,4,3"
    )]
    [InlineData(
        "--covariate z --imputation m",
        "row 5, column 'z': In imputation 2:",
        "m,event_time,event,z\n1,3,1,5\n1,4,0,6\n2,3,1,5\n2,4,0,"
    )]
    [InlineData(
        "--covariate z --imputation m",
        "so their draws cannot be pooled",
        "m,event_time,event,z\n1,3,1,a\n1,4,0,b\n2,3,1,a\n2,4,0,c"
    )]
    public void A_fault_is_refused_at_its_own_file_row_and_column(
        string flags,
        string expected,
        params string[] files
    ) => Assert.Contains(expected, Case.Refusal(Arguments(flags, files), _folder.Root));

    [Theory]
    [InlineData(
        Both + " --wide",
        "'x_end' and 'time_end' of d0.csv have no visit's number",
        "id,time0,x0,y0,time1,x1,y1,time_end,x_end\n1,0,5,2,2,7,9,4,1\n2,0,4,3,3,8,1,5,2"
    )]
    [InlineData(
        Both + " --wide --covariate z",
        "'z' is read from 'z0', and not from its later visits",
        "id,time0,x0,y0,z1,time1,x1,y1,z0\n1,0,5,2,1,2,7,9,4\n2,0,4,3,2,3,8,1,5"
    )]
    [InlineData(Both, "d1.csv has none of the markers", Long, "id,time,w\n1,0,3")]
    [InlineData(
        Rows,
        "There is a gap before 1 row, first row 3",
        "id,t0,t1,d,x\n1,0,2,0,5\n1,3,6,1,7\n2,0,9,0,4"
    )]
    [InlineData(Rows, "add --entry t0", "id,t0,t1,d,x\n1,0,2,0,5\n1,2,6,1,7\n2,1,9,0,4")]
    public void What_may_be_misread_draws_a_warning(string flags, string expected, params string[] files) =>
        Assert.Contains(Read(flags, files).Warnings, warning => warning.Contains(expected));

    [Fact]
    public void Repeated_values_are_not_paired_by_the_order_of_their_rows()
    {
        var loaded = Read(Both, "id,time,x\n1,0,5\n1,0,6\n1,2,7\n2,0,4", "id,time,y\n1,0,2\n1,2,9\n2,0,3");
        Assert.Equal("1|6|True||0:-/2 0:5/- 0:6/- 2:7/9", Sample.Dump(loaded)[0]);
        Assert.Contains(loaded.Warnings, warning => warning.Contains("Nothing says which belong together"));
    }

    [Fact]
    public void Each_test_has_its_own_limit_and_flag()
    {
        var loaded = Read(
            "--subjects s.csv --test t --value v --marker x:lod=l,flag=f --marker y:lod=l,flag=f",
            "id,time,t,v,l,f\n1,0,x,5,6,0\n1,0,y,2,1,0\n1,2,x,7,1,0\n1,2,y,,3,1\n2,0,x,4,1,0\n2,0,y,3,1,1"
        );
        Assert.Equal(["1|6|True||0:<6/2 2:7/<3", "2|9|False||0:4/<3"], Sample.Dump(loaded));
    }

    [Fact]
    public void Dates_are_joined_however_each_file_writes_them()
    {
        _folder.Write(
            "s.csv",
            "id,born,event_time,event\n1,2020-01-01,2020-03-01,1\n2,2020-01-01,2020-04-01,0"
        );
        var loaded = Read(
            Both + " --origin born --time-unit days",
            "id,time,y\n1,02/01/2020,2\n1,31/01/2020,9\n2,03/01/2020,3",
            "id,time,x\n1,2020-01-02,5\n1,2020-01-31,7\n2,2020-01-03,4"
        );
        Assert.Equal(["1|60|True||1:5/2 30:7/9", "2|91|False||2:4/3"], Sample.Dump(loaded));
    }

    [Fact]
    public void Start_stop_rows_give_the_entry_and_need_no_marker()
    {
        const string Data = "id,t0,t1,d,x\n1,2,6,1,7\n1,1,2,0,5\n2,0,4,0,4\n2,4,9,0,3";
        foreach (var flags in (string[])[Rows, Rows.Replace("--marker x", "--no-markers")])
            Assert.Equal(
                [(1.0, 6.0, true), (0, 9, false)],
                Read(flags + " --entry t0", Data).Cohort.Subjects.Select(s => (s.Entry, s.Time, s.HadEvent))
            );
    }

    [Fact]
    public void Picking_rows_is_counted_and_what_it_leaves_is_not_read()
    {
        _folder.Write("s.csv", "id,event_time,event,arm\n1,6,1,a\n2,9,0,b\n3,oops,0,a\n4,oops,1,c");
        var loaded = Read(
            Both + " --where ok=y --subjects-where arm=a --subjects-where arm=b",
            "id,time,x,y,ok\n1,0,5,2,Y\n1,2,7,9,Y\n1,3,oops,,N\n2,0,4,3,Y\n3,0,1,1,N\n3,1,,,N\n4,0,oops,1,Y"
        );
        Assert.Equal(
            [
                "Only rows with ok = y: removed 1 subject and 2 visits",
                "Only subjects with arm = a or b: removed 1 subject and 1 visit",
            ],
            loaded.Cohort.SampleSteps.Select(step => $"{step}")
        );
        Assert.Equal(["1|6|True||0:5/2 2:7/9", "2|9|False||0:4/3"], Sample.Dump(loaded));
    }

    [Fact]
    public void A_column_that_fills_one_row_of_a_subject_picks_whole_subjects()
    {
        const string Forms = "redcap.csv --id record_id --marker fsh:time=fsh_day --marker amh:time=amh_day";
        Assert.Contains("--subjects-where sex=F", Case.Refusal(Forms + " --where sex=F"));
        var (expected, actual) = (
            Case.Read("clean.csv --marker fsh --marker amh --where sex=F"),
            Case.Read(Forms + " --subjects-where sex=F")
        );
        Case.AssertSame(expected, actual);
        Assert.Equal(
            expected.Cohort.SampleSteps[0].VisitsRemoved,
            actual.Cohort.SampleSteps[0].VisitsRemoved
        );
    }

    [Theory]
    [InlineData(
        "row-per-test/adlb.csv",
        "USUBJID,PARAMCD,ADY,AVAL",
        "id,what,time,reading",
        "reading",
        "a row for each test"
    )]
    [InlineData("imputations/visits.csv", ".imp,.id", "set,n", "fsh", "stacked imputations")]
    public void A_layout_is_known_by_its_values_where_its_names_say_nothing(
        string file,
        string header,
        string renamed,
        string marker,
        string words
    )
    {
        var text = File.ReadAllText(Path.Combine(Case.Folder, file))
            .Replace(header, renamed)
            .Replace("SYN-00", "")
            .Replace("SYN-0", "");
        var cohort = Suggested
            .Run(Arguments($"--subjects subjects.csv --marker {marker}", text), words, _folder.Root)
            .Cohort;
        Assert.Equal(293, cohort.Subjects.Sum(subject => subject.Visits.Length));
    }

    [Fact]
    public void Stacked_copies_without_ids_are_not_taken_for_more_subjects()
    {
        var rows =
            from m in Enumerable.Range(1, 3)
            from i in Enumerable.Range(1, 8)
            select $"{m},{i},{i % 2},{i * i % 7 + m}";
        var arguments = Arguments(
            "--covariate z",
            string.Join('\n', rows.Prepend("_Imputation_,event_time,event,z"))
        );
        Assert.Equal(
            [8, 8, 8],
            Suggested
                .Run(arguments, "stacked imputations", _folder.Root)
                .Copies.Select(copy => copy.Cohort.Subjects.Count)
        );
    }

    [Fact]
    public void Repeated_assays_are_read_and_two_eyes_draw_only_a_warning()
    {
        var random = new Random(1);
        var rows = string.Join(
            '\n',
            from id in (int[])[1, 2]
            from time in Enumerable.Range(0, 20)
            from side in (int[])[1, 2]
            select $"{id},{time},s{side},{random.Next(1000)}"
        );
        Assert.DoesNotContain(
            Read("--subjects s.csv --marker x", "id,time,run,x\n" + rows.Replace("s", "")).Warnings,
            warning => warning.Contains("--pool")
        );
        Assert.Contains(Read("--subjects s.csv --marker x", "id,time,eye,x\n" + rows).Warnings, warning =>
            warning.Contains("--pool eye")
        );
    }

    private string Arguments(string flags, params string[] files) =>
        $"{string.Join(' ', files.Select((text, i) => Path.GetFileName(_folder.Write($"d{i}.csv", text))))} {flags}";

    private LoadedCohort Read(string flags, params string[] files) =>
        Case.Read(Arguments(flags, files), _folder.Root);
}
