using JointThReg.Data;
using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data;

public class LimitTests
{
    private static string Flagged(string first, string second, string others = "0") => With("f", (i, _) => i
            == 1
                ? first
            : i == 2 ? second
            : others);

    [Theory]
    [InlineData("1", "", "0", "", "0:<1.5 1:2.25 2:2")]
    [InlineData("TRUE", "no", "no", "", "0:<1.5 1:2.25 2:2")]
    [InlineData("<", ">", "=", "", "0:<1.5 1:>2.25 2:2")]
    [InlineData("BLQ", "right", "", "", "0:<1.5 1:>2.25 2:2")]
    [InlineData("1", "2", "0", ", above = 2", "0:<1.5 1:>2.25 2:2")]
    [InlineData("-1", "1", "0", ", below = -1, above = 1", "0:<1.5 1:>2.25 2:2")]
    [InlineData("0", "1", "1", ", below = 0", "0:<1.5 1:2.25 2:2")]
    [InlineData("1", "0", "0", ", lod = 1.75", "0:<1.75 1:2.25 2:2")]
    public void A_flagged_cell_holds_its_limit(
        string first,
        string second,
        string others,
        string options,
        string expected
    ) =>
        Assert.Equal(
            $"2|5|True||{expected}",
            Dump(Read(Flagged(first, second, others), Marker("flag = 'f'" + options)))[1]
        );

    [Theory]
    [InlineData("1.5", "2", "flag = 'f'", "row 2, column 'f': The flag '2' has no known meaning")]
    [InlineData("1.5", "1", "flag = 'f', below = -1", "The flag '1' has no known meaning")]
    [InlineData(">1.5", "1", "flag = 'f'", "'>1.5' is flagged as below the limit")]
    [InlineData("", "1", "flag = 'f'", "The censored cell does not say what the limit is")]
    [InlineData(">ULOQ", "", "lod = 1", "Give the marker a ulod")]
    [InlineData("1.5", "9", "lod = 'f', ulod = 8", "The lower limit 9 is not below the upper limit 8")]
    [InlineData("1.5", "", "lod = 8, ulod = 8", "ulod is not above lod")]
    [InlineData("1.5", "", "above = 2", "a code of the flag column, and there is none")]
    public void A_limit_that_is_not_clear_is_refused(
        string cell,
        string flag,
        string options,
        string expected
    ) =>
        Assert.Contains(expected, Refusal(Flagged(flag, "0").Replace(",1.5,", $",{cell},"), Marker(options)));

    [Theory]
    [InlineData("1.5", "ulod = 2", "0:1.5 1:>2 2:2")]
    [InlineData("ALQ", "ulod = 7.5", "0:>7.5 1:2.25 2:2")]
    [InlineData(">9", "ulod = 7.5", "0:>7.5 1:2.25 2:2")]
    [InlineData(">7", "ulod = 7.5", "0:>7 1:2.25 2:2")]
    [InlineData("1.5", "ulod = 'f'", "0:>1 1:2.25 2:2")]
    public void A_value_above_its_upper_limit_is_censored_there(
        string cell,
        string options,
        string expected
    ) =>
        Assert.Equal(
            $"2|5|True||{expected}",
            Dump(Read(Flagged("1", "", "9").Replace(",1.5,", $",{cell},"), Marker(options)))[1]
        );

    [Fact]
    public void A_flag_that_seems_reversed_gives_a_warning() =>
        Assert.Contains(Read(Flagged("0", "0", "1"), Marker("flag = 'f'")).Warnings, warning =>
            warning.Contains("mostly higher")
        );

    [Fact]
    public void The_HIV_data_has_the_limits_that_its_package_documents()
    {
        var spec = Spec(
            "data = { id = 'Patid', time = 'Days.after.TI', no_event = true }\nmarker = [{ column = 'RNA', flag = 'RNAcens', above = 2 }]"
        );
        var loaded = CohortReader.Read(Repo.SharedData("UTIdata.csv"), null, spec);
        var limits = loaded
            .Cohort.Subjects.SelectMany(s => s.Visits)
            .Select(v => v.Markers[0])
            .Where(m => m.IsCensored);
        Assert.Equal(
            ["BelowLimit 50: 23", "BelowLimit 400: 3", "AboveLimit 750000: 7"],
            limits
                .CountBy(m => m)
                .OrderBy(pair => pair.Key.Value)
                .Select(pair => $"{pair.Key.Kind} {pair.Key.Value}: {pair.Value}")
        );
        Assert.Equal((72, 11), (loaded.Cohort.Subjects.Count, loaded.Cohort.RowsWithoutMarkers));
        Assert.Contains(loaded.Warnings, warning => warning.Contains("repeated in 15 rows"));
    }

    [Theory]
    [InlineData(0, 99, 1, "", null)]
    [InlineData(0, 99, 1, "lod = 9", null)]
    [InlineData(8, 99, 2, "", "pile up at its minimum, 8.")]
    [InlineData(0, 12, 2, "", "pile up at its maximum, 12.")]
    [InlineData(
        8,
        99,
        2,
        "lod = 8",
        "lie exactly on the limit 8, and count as measured. If they stand for values beyond it, write them as <8"
    )]
    [InlineData(8, 99, 2, "lod = 8.005", null)]
    [InlineData(6, 14, 0, "", "'x' looks discrete: its 600 observed values take only 9 distinct ones")]
    public void Heaps_at_an_end_and_few_distinct_values_give_a_warning(
        double floor,
        double ceiling,
        int digits,
        string options,
        string? expected
    )
    {
        var normal = new MathNet.Numerics.Distributions.Normal(10, 2, new Random(3));
        var rows = Enumerable
            .Range(0, 600)
            .Select(i =>
                $"{i / 6},{i % 6},{4 + i / 60},{i / 6 % 2},{Math.Round(Math.Clamp(normal.Sample(), floor, ceiling), digits)}"
            );
        var warnings = Read(
            string.Join('\n', rows.Prepend("id,time,event_time,event,x")),
            Marker(options.Length == 0 ? "degree = 1" : options)
        ).Warnings;
        if (expected is null)
            Assert.Empty(warnings);
        else
            Assert.Contains(expected, Assert.Single(warnings));
    }
}
