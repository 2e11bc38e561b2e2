namespace JointThReg.Tests.Data;

public class MissingWordTests
{
    [Fact]
    public void Statas_codes_are_missing_in_a_category()
    {
        const string Command =
            "visits.csv --subjects stata-missing/subjects.csv $M --drop-missing-covariates";

        var loaded = Case.Read(Command);

        Case.AssertSame(Case.Read(Command.Replace("subjects.csv", "expected.csv")), loaded);
        Assert.Equal(54, loaded.Cohort.Subjects.Count);
        Assert.Equal(
            "Read '.a', '.r' as missing, as Stata and SAS do, in 6 cells of 'sex'.",
            Assert.Single(loaded.Notes)
        );
    }

    [Fact]
    public void Statas_codes_are_missing_in_a_marker() =>
        Assert.Equal(
            2,
            Case.ReadsAsClean("stata-missing/visits.csv --subjects subjects.csv $M")
                .Notes.Count(note => note.Contains("as missing"))
        );

    [Fact]
    public void A_rule_can_still_tell_one_such_code_from_another() =>
        Assert.Equal(
            291,
            new Edited()
                .Set("ht", row => row.Number < 4 ? ".R"
                    : row.Number < 9 ? ".A"
                    : "0")
                .Read("$M --exclude-visits ht=.r")
                .Cohort.Subjects.Sum(subject => subject.Visits.Length)
        );

    [Theory]
    [InlineData(
        "Unknown|UNK|U|Refused|Don't know|Don’t know/Not sure|Prefer not to say|not_reported|[Not Available]|Blank(s)|(9) Missing|-7: Refused"
    )]
    [InlineData("?|--|'--|<NA>|#NULL!|n.a.|N/K|NaT|ASKU|NOT DONE|No answer")]
    [InlineData(
        "unbekannt|k.A.|keine Angabe|Inconnu|Non renseigné|No sabe|NS/NC|Ignorado|onbekend|okänd|不明"
    )]
    public void A_word_for_missing_is_not_silently_a_level(string words) =>
        Assert.All(words.Split('|'), word =>
        {
            var warning = new Edited().Set("sex", row => row.Id <= 4 ? word : null).Warning();
            Assert.Contains($"row 2, column 'sex': '{word}' seems to mean missing", warning);
        });

    [Theory]
    [InlineData("+|-")]
    [InlineData("DK|SE|NO|UK")]
    [InlineData("None|Other|No|Never")]
    [InlineData("Mississippi|Nancy|Unkel")]
    [InlineData("R|U|S")]
    public void A_true_level_is_not_doubted(string levels) =>
        Assert.Empty(
            new Edited()
                .Set("sex", row => levels.Split('|')[row.Id % levels.Split('|').Length])
                .Read()
                .Warnings
        );

    [Theory]
    [InlineData("z", 9, 2)]
    [InlineData("z:categorical", 7, 2)]
    [InlineData("z:categorical", 99, 4)]
    [InlineData("z", -1, 2)]
    [InlineData("z", 777, 40)]
    public void A_surveys_number_for_missing_is_warned_of(string covariate, int code, int levels)
    {
        var file = new Edited().Set("z", row => row.Id <= 4 ? code : 1 + row.Id % levels);

        Assert.Contains(file.Read($"$M --covariate {covariate}").Warnings, warning =>
            warning.StartsWith($"'z' is {code} in 4 cells")
        );
    }

    [Theory]
    [InlineData(-1, 3)]
    [InlineData(1, 9)]
    [InlineData(6, 4)]
    [InlineData(93, 7)]
    public void The_same_numbers_in_a_scale_are_not(int least, int levels) =>
        Assert.Empty(new Edited().Set("z", row => least + row.Id % levels).Read("$M --covariate z").Warnings);
}
