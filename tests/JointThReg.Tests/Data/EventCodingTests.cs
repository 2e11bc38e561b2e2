using JointThReg.Specification;

namespace JointThReg.Tests.Data;

public class EventCodingTests
{
    private const string Kinds = "visits.csv --subjects two-kinds-of-event/codes.csv --event status $M";
    private const string TwoTimes =
        "visits.csv --subjects two-time-columns.csv --event-time days_to_death $M";

    [Theory]
    [InlineData("cnsr.csv")]
    [InlineData("reasons.csv")]
    public void CDISCs_flag_is_refused_until_its_code_is_named(string file)
    {
        var command = $"visits.csv --subjects cnsr/{file} --event CNSR $M";

        Assert.Contains("dd --event-value 0", Case.Refusal(command));
        var loaded = Case.ReadsAsClean($"{command} --event-value 0");
        Assert.Empty(loaded.Warnings);
        Assert.DoesNotContain(loaded.Notes, note => note.Contains("competing"));
    }

    [Fact]
    public void A_column_named_censored_gets_both_counts_until_its_code_is_named()
    {
        const string Command = "visits.csv --subjects cnsr/censored.csv --event censored $M";

        Assert.Contains(
            "With 1 as the event there are 24 events, and with 0 there are 36",
            Assert.Single(Case.Read(Command).Warnings)
        );
        Assert.Empty(Case.ReadsAsClean($"{Command} --event-value 0").Warnings);
        Assert.Empty(Case.Read($"{Command} --event-value 1").Warnings);
    }

    [Theory]
    [InlineData(
        "cens|Censor|is_censored|isCensored|OSCENS|right.censored|censura|censuré|zensiert|gecensureerd",
        true
    )]
    [InlineData("alive|still_alive|survived|vivant|event_free|EventFree|no_event|not_dead|ltfu", true)]
    [InlineData(
        "uncensored|not_censored|not_alive|census|license|survival_status|disease_free_status|dead_or_alive|status",
        false
    )]
    public void A_name_that_says_the_opposite_is_warned_of(string names, bool isWarned) =>
        Assert.All(names.Split('|'), name =>
            Assert.Equal(
                isWarned,
                new Edited()
                    .Rename("event", name)
                    .Read($"--event {name} $M")
                    .Warnings.Any(warning => warning.Contains("may be reversed"))
            )
        );

    [Theory]
    [InlineData("os_cnsr", "1", "0")]
    [InlineData("PFSCNSR", "TRUE", "FALSE")]
    [InlineData("censored", "Y", "N")]
    public void The_advice_has_the_files_own_code(string name, string yes, string no)
    {
        var file = new Edited().Set(name, row => row.HadEvent ? no : yes);

        Assert.Contains($"dd --event-value {no}", file.Refusal($"--event {name} $M"));
        file.ReadsAsClean($"--event {name} --event-value {no} $M");
    }

    [Theory]
    [InlineData("--event-value 1,2")]
    [InlineData("--event-value 2 --event-value 1")]
    [InlineData("--event-value \"1.0, 2\"")]
    public void Several_codes_make_a_composite_event(string flags) =>
        Assert.Empty(Case.ReadsAsClean($"{Kinds} {flags}").Warnings);

    [Fact]
    public void A_code_of_a_composite_that_nobody_has_is_warned_of() =>
        Assert.Contains(
            "No subject has the event's code '3'",
            Assert.Single(Case.ReadsAsClean($"{Kinds} --event-value 1,2,3").Warnings)
        );

    [Fact]
    public void A_code_that_has_a_comma_is_not_split() =>
        new Edited()
            .Set("status", row => row.HadEvent ? "Relapse, local"
                : row.Id % 2 == 0 ? "Relapse"
                : "local")
            .ReadsAsClean("--event status --event-value \"relapse, local\" $M");

    [Theory]
    [InlineData("2", "\"2\"")]
    [InlineData("[2]", "\"2\"")]
    [InlineData("[1, 'dead']", "[\"1\", \"dead\"]")]
    public void A_model_file_has_one_code_bare_as_ever_and_several_as_a_list(string given, string written) =>
        Assert.Contains(
            $"\nevent_value = {written}\n",
            ModelFile.Write(Sample.Spec($"data.event_value = {given}"))
        );

    [Fact]
    public void A_competing_code_is_said_to_be_absent_from_the_curves()
    {
        var loaded = Case.Read(
            "visits.csv --subjects two-kinds-of-event/words.csv --event status --event-value dead $M"
        );

        Assert.Equal(27, loaded.Cohort.Subjects.Count(subject => subject.HadEvent));
        Assert.Contains(
            "'transplant' (9 subjects). If 'transplant' is a competing event, the curves and medians describe a world without it",
            Assert.Single(loaded.Notes)
        );
    }

    [Theory]
    [InlineData("dead", "'Unknown' (3 subjects) seems to mean that the outcome is not known")]
    [InlineData("alive", "'alive' is named as the event, though it reads as having none")]
    public void A_code_that_is_not_what_it_is_taken_for_is_warned_of(string code, string expected) =>
        Assert.Contains(
            new Edited()
                .Set("status", row => row.Id <= 3 ? "Unknown"
                    : row.HadEvent ? "dead"
                    : "alive")
                .Read($"--event status --event-value {code} $M")
                .Warnings,
            warning => warning.Contains(expected)
        );

    [Fact]
    public void An_empty_lower_time_is_warned_of_until_its_meaning_is_given()
    {
        const string Command =
            "visits.csv --subjects left-censored/subjects.csv --event-time-lower last_negative $M";
        var expected = Case.Read(Command.Replace("subjects.csv", "expected.csv"));

        Assert.Contains(Case.Read(Command).Warnings, warning =>
            warning.Contains("row 4, column 'last_negative': The lower time is missing for 11 events")
            && warning.Contains("--empty-lower entry")
        );
        var loaded = Case.Read($"{Command} --empty-lower entry");
        Case.AssertSame(expected, loaded);
        Assert.Equal(36, loaded.Cohort.Subjects.Count(subject => subject.Lower is not null));
        Assert.Empty(loaded.Warnings);
        var exact = Case.Read($"{Command} --empty-lower exact");
        Case.AssertSame(Case.Read(Command), exact);
        Assert.DoesNotContain(exact.Warnings, warning => warning.Contains("--empty-lower"));
        Assert.Contains("there is no lower time", Case.Refusal("clean.csv $M --empty-lower entry"));
    }

    [Fact]
    public void With_delayed_entry_an_empty_lower_time_is_the_entry() =>
        Assert.Equal(
            [2, null],
            Sample
                .Read(
                    "entry,lower,event_time,event\n42,,45,1\n41,,49,0",
                    "marker = []\ndata = { origin = 40, entry = 'entry', event_time_lower = 'lower', empty_lower = 'entry' }"
                )
                .Cohort.Subjects.Select(subject => subject.Lower)
        );

    [Fact]
    public void Censoring_times_may_have_their_own_column()
    {
        const string Status = $"{TwoTimes} --event vital_status --event-value Dead";
        const string Advice = "--censor-time days_to_last_follow_up";

        Assert.Contains($"add {Advice}", Case.Refusal(Status));
        Assert.Contains(Case.Read($"{Status} --censor-at-last-visit").Warnings, warning =>
            warning.Contains(Advice)
        );
        Assert.Empty(Case.ReadsAsClean($"{Status} {Advice}").Warnings);
        Case.ReadsAsClean($"{Status} {Advice} --censor-at-last-visit");
        Case.ReadsAsClean($"{TwoTimes} --event days_to_death {Advice}");
    }

    [Fact]
    public void A_censored_subject_takes_the_censoring_time_or_else_the_event_time()
    {
        var file = new Edited()
            .Set("end", row => row.Id == 1 ? "" : row["event_time"])
            .Set("event_time", row => row.Id == 2 ? 2100 : null);

        var loaded = file.ReadsAsClean("--censor-time end $M");

        Assert.Contains("For 1 censored subject, 'end' is missing", Assert.Single(loaded.Notes));
        Assert.Contains(
            "row 10, column 'event_time': For 1 censored subject",
            Assert.Single(loaded.Warnings)
        );
    }

    [Theory]
    [InlineData(3, "row 15, column 'event_time': Subject '3' had the event, but has no time for it")]
    [InlineData(1, "row 2, column 'end': Subject '1' has no value")]
    public void A_subject_with_neither_time_is_refused(int id, string expected) =>
        Assert.Contains(
            expected,
            new Edited()
                .Set("event_time", row => row.Id == id ? "" : null)
                .Set("end", row => row.Id == 1 ? "" : row["event_time"] ?? 100)
                .Refusal("--censor-time end $M")
        );
}
