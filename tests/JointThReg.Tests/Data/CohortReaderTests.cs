using System.Text.Json;
using JointThReg.Data;
using JointThReg.Specification;
using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data;

public class CohortReaderTests
{
    [Fact]
    public void A_visit_file_gives_subjects_in_the_order_of_their_ids() =>
        Assert.Equal(
            [
                "1|2.5|True|44.5 0 0|1:8 4:6",
                "2|5|True|61 1 0|0:1.5 1:2.25 2:2",
                "3|9|False|70 0 1|2:5",
                "4|3|True|58 1 0|0:7",
                "10|7|False|50 0 0|0:4 3:3",
            ],
            Dump(Read(Visits))
        );

    [Fact]
    public void Times_are_measured_from_the_origin_and_visits_may_lie_before_it_or_after_the_event()
    {
        var loaded = Read(Visits, FullModel + "\ndata.origin = 2");
        Assert.Equal("1|0.5|True|44.5 0 0|-1:8 2:6", Dump(loaded)[0]);
        var counts = CohortCounts.Of(loaded.Cohort);
        Assert.Equal(
            (5, 1, 2),
            (counts.VisitsBeforeOrigin, counts.VisitsAfterEvent, counts.SubjectsWithOneVisit)
        );
    }

    [Theory]
    [InlineData(Visits + "2,1,5,1,2.1,61,b\n01,1,4,0,3,40,c", FullModel, true)]
    [InlineData(
        "event_time,event,z\n3,1,0\n3,0,0\n3,1,1\n3,1,0\n1,1,5\n8,0,2",
        "event.covariates = ['z']",
        false
    )]
    public void Shuffled_rows_give_the_same_numbers_in_the_same_order(string data, string model, bool withIds)
    {
        var (lines, random) = (Lines(data), new Random(1));
        for (var i = 0; i < 10; i++)
        {
            random.Shuffle(lines.AsSpan(1));
            Assert.Equal(
                Dump(Read(data, model), withIds),
                Dump(Read(string.Join('\n', lines), model), withIds)
            );
        }
    }

    [Fact]
    public void Without_an_id_column_a_subject_is_named_by_its_row() =>
        Assert.Equal(
            ["2|1|True||", "3|3|True||", "1|8|False||"],
            Dump(Read("event_time,event\n8,no\n1,Yes\n3,TRUE", "marker = []"))
        );

    [Fact]
    public void A_subjects_file_gives_the_same_cohort_and_may_add_subjects_without_visits()
    {
        var visits = string.Join(
            '\n',
            Lines(Visits).Select(line => line.Split(',')).Select(c => $"{c[0]},{c[1]},{c[4]}")
        );
        const string Subjects =
            "arm,id,event,event_time,age\nb,2,1,5,61\na,10,0,7,50\na,1,1,2.5,44.5\nc,3,0,9,70\nb,4,1,3,58\nc,11,0,0,30";
        var loaded = Read(visits, FullModel, Subjects);
        Assert.Equal([.. Dump(Read(Visits)), "11|0|False|30 0 1|"], Dump(loaded));
        Assert.Contains("no row for 1 subject ('11')", Assert.Single(loaded.Warnings));
        Assert.Equal(
            [("data", "d.csv"), ("subjects", "s.csv")],
            loaded.Inputs.Select(file => (file.Role, file.Name))
        );
        Assert.Contains(
            "row 11, column 'id': The id '04' is not in s.csv",
            Refusal(visits + "\n04,1,1", FullModel, Subjects)
        );
    }

    [Fact]
    public void A_subject_column_may_be_filled_on_just_one_row() =>
        Assert.Equal(Dump(Read(Visits)), Dump(Read(Visits.Replace("10,0,7,0,4,50,a", "10,0,,NA,4,.,"))));

    [Fact]
    public void Rows_without_a_marker_value_are_counted_and_their_subjects_kept()
    {
        var data = With("y", (i, _) => i is 1 or 2 or 9 ? i * i : "NA")
            .Replace("3,2,9,0,5", "3,,9,0,")
            .Replace("4,0,3,1,7", "4,0,3,1,#N/A");
        var loaded = Read(data + "\n,,,,,,,\n", "marker = [{ column = 'x' }, { column = 'y' }]");
        Assert.Equal(["3|9|False||", "4|3|True||0:-/81"], Dump(loaded)[2..4]);
        var counts = CohortCounts.Of(loaded.Cohort);
        Assert.Equal(
            (8, 1, 1, 1),
            (counts.Visits, counts.SubjectsWithNoVisit, counts.RowsWithoutMarkers, counts.EmptyRows)
        );
        Assert.Contains(
            """{"Name":"y","Observed":3,"BelowLimit":0,"AboveLimit":0,"Missing":5,""",
            JsonSerializer.Serialize(counts)
        );
    }

    [Theory]
    [InlineData("1.5", "lod = 2", "0:<2 1:2.25 2:2")]
    [InlineData("<1.85", "degree = 1", "0:<1.85 1:2.25 2:2")]
    [InlineData("< 3", "lod = 2", "0:<3 1:2.25 2:2")]
    [InlineData("<1", "lod = 2", "0:<2 1:2.25 2:2")]
    [InlineData("BLQ", "lod = 2", "0:<2 1:2.25 2:2")]
    [InlineData(">750000", "lod = 2", "0:>750000 1:2.25 2:2")]
    [InlineData("1.5", "lod = 'limit'", "0:1.5 1:2.25 2:<3")]
    [InlineData("-1", "lod = 2.25, transform = 'sqrt'", "0:<1.5 1:1.5 2:<1.5")]
    [InlineData("0", "lod = 1, transform = 'log'", "0:<0 1:0.8109302162163288 2:0.6931471805599453")]
    public void A_value_below_its_limit_is_censored_there_and_an_equal_one_is_observed(
        string cell,
        string options,
        string expected
    ) =>
        Assert.Equal(
            $"2|5|True||{expected}",
            Dump(Read(With("limit", (i, _) => i).Replace(",1.5,", $",{cell},"), Marker(options)))[1]
        );

    [Theory]
    [InlineData("'z:categorical'", "1 2 3 4 10")]
    [InlineData("'z:reference=3.0'", "3 1 2 4 10")]
    [InlineData("'z'", "")]
    [InlineData("{ column = 'arm', reference = 'c' }", "c a b")]
    public void Levels_start_with_the_reference_and_numbers_sort_as_numbers(
        string covariate,
        string levels
    ) =>
        Assert.Equal(
            levels,
            string.Join(
                ' ',
                Read(With("z", (_, c) => c[0]), $"event.covariates = [{covariate}]")
                    .Cohort.Covariates[0]
                    .Levels
            )
        );

    [Fact]
    public void Collinear_covariates_may_be_in_different_parts()
    {
        var loaded = Read(
            With("z", (_, c) => c[5]),
            "event = { y0_covariates = ['age'], drift_covariates = ['z'] }"
        );
        Assert.Equal([44.5, 44.5], loaded.Cohort.Subjects[0].Covariates);
    }

    [Fact]
    public void The_PBC_example_has_the_published_counts()
    {
        var spec = JointThReg.Specification.ModelFile.Read(Repo.File("examples", "pbc", "data.toml"));
        var loaded = CohortReader.Read(
            Repo.File("examples", "pbc", "data.csv"),
            null,
            spec with
            {
                Markers = [.. spec.Markers, new("chol")],
            }
        );
        var counts = CohortCounts.Of(loaded.Cohort);
        Assert.Equal(
            (312, 140, 1945, 27, 821),
            (
                counts.Subjects,
                counts.Events,
                counts.Visits,
                counts.SubjectsWithOneVisit,
                counts.Markers[2].Missing
            )
        );
        // R: sum(log(survival::pbcseq$bili))
        Assert.Equal(
            1173.10307516759,
            loaded.Cohort.Subjects.SelectMany(s => s.Visits).Sum(v => v.Markers[0].Value),
            1e-8
        );
        // sha256sum examples/pbc/data.csv
        Assert.Equal(
            "9b89fb4404e33d7063d40f001cc294a1c21fd88c0e9f92a1baccf54a600f3c79",
            loaded.Inputs[0].Sha256
        );
        Assert.Empty(loaded.Warnings);
    }
}
