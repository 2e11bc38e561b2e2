namespace JointThReg.Tests.Data;

/// <summary>Data that can be read, but can hardly be what the user thinks.</summary>
public class ImplausibleDataTests
{
    private const string AgeClock = "age-clock.csv --time age --event-time age_exit";

    [Fact]
    public void The_clean_cohort_has_no_warning() => Assert.Empty(Case.Clean.Warnings);

    [Fact]
    public void A_change_from_baseline_is_warned_of_until_its_zeros_are_left_out()
    {
        const string Command =
            "change-from-baseline.csv --subjects subjects.csv --marker fsh_change --marker amh";

        var warning = Assert.Single(Case.Read(Command).Warnings);

        Assert.StartsWith("'fsh_change' is exactly 0 at the start for 60 of 60 subjects", warning);
        Assert.EndsWith("--exclude-visits time=0.", warning);
        Assert.StartsWith(
            "exclude_visits leaves 4 subjects with no visit",
            Assert.Single(Case.Read($"{Command} --exclude-visits time=0").Warnings)
        );
    }

    [Theory]
    [InlineData("fsh:transform=log", 100)]
    [InlineData("fsh", 1)]
    public void So_is_a_ratio_to_baseline_on_any_clock(string marker, int start) =>
        Assert.Contains(
            $"'fsh' is exactly {start} at the start",
            new Edited("age-clock.csv")
                .Set("fsh", row => row["age"] == row["age_entry"] ? start : start * row["fsh"] / 40.01)
                .Warning($"--time age --no-event --marker {marker}")
        );

    [Fact]
    public void Markers_that_never_share_a_visit_are_warned_of() =>
        Assert.StartsWith(
            "No row has both 'fsh' and 'amh', so the correlation of their residuals comes from the prior",
            Assert.Single(Case.Read("table-per-marker/joined.csv --subjects subjects.csv $M").Warnings)
        );

    [Fact]
    public void Joining_their_visits_ends_the_warning() =>
        Assert.Empty(
            Case.Read("table-per-marker/joined.csv --subjects subjects.csv $M --join-within 0.5").Warnings
        );

    [Fact]
    public void Markers_that_hardly_ever_share_one_are_warned_of() =>
        Assert.Contains(
            "Only 2 of 570 rows have both",
            new Edited("table-per-marker/joined.csv")
                .Set("amh", row => row.Number is 2 or 4 ? 5 : null)
                .Warning("--subjects subjects.csv $M")
        );

    [Theory]
    [InlineData("--origin 40 --marker fsh --marker amh --covariate sex")]
    [InlineData("--origin 45 --marker fsh --min-measurements 4")]
    [InlineData("--marker fsh")]
    [InlineData("--origin 40")]
    [InlineData("--origin 40 --no-markers")]
    public void Age_as_the_clock_points_to_the_entry(string flags)
    {
        Assert.Single(Case.Read($"{AgeClock} {flags}").Warnings, warning =>
            warning.EndsWith("add --entry age_entry.")
        );
        Assert.DoesNotContain(Case.Read($"{AgeClock} {flags} --entry age_entry").Warnings, warning =>
            warning.Contains("--entry")
        );
    }

    [Fact]
    public void Late_entry_is_seen_without_the_help_of_names() =>
        Assert.Contains(
            "name the time of enrolment with --entry",
            new Edited("age-clock.csv")
                .Rename("age", "time")
                .Rename("age_exit", "event_time")
                .Rename("age_entry", "z")
                .Warning("--origin 40 --marker fsh")
        );

    [Fact]
    public void Site_codes_are_not_chosen_as_a_quantity()
    {
        const string Command = "visits.csv --subjects sites.csv";

        Assert.Contains(
            "column 'site': Its numbers look like the codes of a category. For a category, name it as site:categorical",
            Case.Refusal(Command)
        );
        Assert.Contains(
            "It is read as a quantity",
            Assert.Single(Case.Read($"{Command} $M --covariate site").Warnings)
        );
        Assert.StartsWith(
            "'site' has 25 levels, which take 48 coefficients: too many levels for 36 events",
            Case.Read($"{Command} $M --covariate site:categorical").Warnings[^1]
        );
    }

    [Theory]
    [InlineData("SITEID|centre|Center_no|hospital|region|country_code|race|arm|family_id", 1, true)]
    [InlineData("z", 101, true)]
    [InlineData("days_in_hospital|metastatic_sites|parity|age_group", 1, false)]
    public void Other_codes_are_known_by_their_name_or_their_numbers(
        string names,
        int first,
        bool isWarned
    ) =>
        Assert.All(names.Split('|'), name =>
            Assert.Equal(
                isWarned,
                new Edited()
                    .Set(name, row => first + row.Id % 5)
                    .Read($"$M --covariate {name}")
                    .Warnings.Any(warning => warning.Contains("codes of a category"))
            )
        );

    [Theory]
    [InlineData("--covariate born", "'born' is nearly collinear with 'age'")]
    [InlineData(
        "--marker-covariate fsh=age --marker-covariate fsh=born",
        "In the mean of 'fsh', 'born' is nearly collinear with 'age'"
    )]
    public void Nearly_collinear_covariates_are_warned_of(string flags, string expected) =>
        Assert.StartsWith(
            expected,
            new Edited().Set("born", row => 2000 - row["age"] + row.Id % 2).Warning($"$M {flags}")
        );

    [Fact]
    public void A_rare_reference_level_is_not_collinearity() =>
        Assert.Empty(
            new Edited("subjects.csv")
                .Set("z", row => row.Id == 1 ? "a"
                    : row.Id % 2 == 0 ? "b"
                    : "c")
                .Read("--covariate age --covariate z")
                .Warnings
        );

    [Theory]
    [InlineData("few events", "Only 4 of 60 subjects had the event")]
    [InlineData("cases only", "All 60 subjects had the event")]
    [InlineData(
        "zero if censored",
        "24 of the 24 censored subjects are censored as they come under observation"
    )]
    [InlineData("reversed at the end of the study", "the end of follow-up taken for the event")]
    [InlineData("one time for most events", "exact events are at one time, 1000")]
    [InlineData("events at examinations", "exact events fall on just")]
    [InlineData("events in years", "Check that both have one unit")]
    [InlineData("day numbers", "far from the origin")]
    [InlineData(
        "visits after death",
        "The event seems to be death, yet visits follow it for 1 subject ('3')"
    )]
    public void Outcomes_that_are_implausible_as_a_whole_are_warned_of(string fault, string expected)
    {
        var file = new Edited()
            .Set("event_time", row => fault switch
                {
                    "zero if censored" when !row.HadEvent => 0,
                    "reversed at the end of the study" when !row.HadEvent => 3600,
                    "one time for most events" when row.HadEvent && row.Id > 10 => 1000,
                    "events at examinations" when row.HadEvent => 730
                        * Math.Ceiling(row["event_time"].Value / 730),
                    "events in years" when row.HadEvent => row["event_time"] / 365,
                    "day numbers" => 43000 + row["event_time"],
                    "visits after death" when row.Id == 3 => 300,
                    _ => null,
                })
            .Set("death", row => fault switch
                {
                    "few events" => row.Id <= 4,
                    "cases only" => true,
                    "reversed at the end of the study" => !row.HadEvent,
                    _ => row.HadEvent,
                });

        Assert.Contains(file.Read("--event death $M").Warnings, warning => warning.Contains(expected));
    }

    [Theory]
    [InlineData("--marker", "months", "a second clock")]
    [InlineData("--marker", "visit", "a visit counter")]
    [InlineData("--marker", "fsh_lod", "a detection limit")]
    [InlineData("--marker", "slips", "a covariate with mistakes")]
    [InlineData("--covariate", "years", "the outcome in another form")]
    [InlineData("--covariate", "vital", "the outcome in another form")]
    [InlineData("--covariate", "vital:reference=b", "the outcome in another form")]
    [InlineData("--covariate", "rank", "like an id")]
    [InlineData("--covariate", "record_id", "like an id")]
    public void What_stops_the_automatic_choice_is_a_warning_for_a_named_column(
        string flag,
        string argument,
        string expected
    )
    {
        var name = argument.Split(':')[0];
        var file = new Edited().Set(name, row => name switch
            {
                "months" => row["time"] / 30,
                "visit" or "fsh_lod" => row.Number * 37 % 101,
                "slips" => row.Id + (row.Number == 3 ? 1 : 0),
                "years" => Math.Round(row["event_time"].Value / 365, 1),
                "vital" => row.HadEvent ? "a" : "b",
                _ => row.Id * 7 % 61,
            });

        Assert.Contains(expected, file.Refusal(""));
        Assert.Contains(file.Read($"$M {flag} {argument}").Warnings, warning =>
            warning.Contains($"column '{name}'") && warning.Contains(expected)
        );
    }

    [Fact]
    public void Tied_event_times_do_not_make_a_covariate_look_like_the_outcome()
    {
        var random = new Random(1);
        var rows = Enumerable
            .Range(0, 600)
            .Select(i => $"{i},{random.Next(1, 16)},{random.Next(2)},{random.Next(40, 70)}");

        Assert.Empty(Sample.Read(string.Join('\n', rows.Prepend("id,event_time,event,age")), "").Warnings);
    }

    [Theory]
    [InlineData("z:reference=no", "Yes", "'Yes', 'yes' differ only in letter case")]
    [InlineData("z:categorical", "Yes", "'Yes', 'yes' differ only in letter case")]
    [InlineData("z", "Y", "'Y', 'yes' seem to be one")]
    [InlineData("z:reference=no", "1", "is a level among others that are numbers")]
    public void A_level_in_two_spellings_is_warned_of_whatever_the_options(
        string covariate,
        string odd,
        string expected
    ) =>
        Assert.Contains(
            expected,
            new Edited()
                .Set("z", row => row.Id < 5 ? odd
                    : row.Id % 2 == 0 ? "yes"
                    : "no")
                .Warning($"$M --covariate {covariate}")
        );

    [Fact]
    public void Naming_only_covariates_is_said_to_leave_no_markers()
    {
        const string Expected = "Only covariates are named, so the model has no markers";

        Assert.StartsWith(Expected, Assert.Single(Case.Read("clean.csv --covariate age").Warnings));
        Assert.Empty(Case.Read("clean.csv --covariate age --no-markers").Warnings);
        var subjects = Case.Read("subjects.csv --covariate age");
        Assert.Empty(subjects.Warnings);
        Assert.StartsWith(Expected, Assert.Single(subjects.Notes));
    }

    [Fact]
    public void Seven_markers_are_read_and_eleven_are_refused()
    {
        const string Command = "seven-markers.csv --subjects subjects.csv $M";

        var seven = $"{Command} --marker lh --marker e2 --marker shbg --marker dheas --marker tsh";

        Assert.Equal(7, Case.Read(seven).Cohort.Spec.Markers.Count);
        Assert.Contains(
            "The model has 11 markers, and the most is 10",
            Case.Refusal($"{seven} --marker a --marker b --marker c --marker d")
        );
        Case.ReadsAsClean(Command);
    }
}
