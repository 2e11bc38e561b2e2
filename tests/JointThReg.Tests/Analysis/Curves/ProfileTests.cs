using JointThReg.Analysis.Curves;
using JointThReg.Files;
using JointThReg.Specification;

namespace JointThReg.Tests.Analysis.Curves;

public class ProfileTests
{
    // W is 1, three terms of amh, bmi (mean 25, SD 4), dose (10 or 20), then site's two dummies.
    private static readonly CohortProfiles _profiles = new(
        Synthetic.Cohort(
            ["amh"],
            [
                Synthetic.Numeric("bmi"),
                Synthetic.Numeric("dose"),
                new("site", EventParts.Drift, ["a", "b", "b, east=1"]),
            ],
            [
                [21, 10, 0, 0],
                [21, 10, 1, 0],
                [25, 10, 1, 0],
                [29, 10, 0, 1],
                [29, 20, 0, 0],
            ]
        )
    );

    [Fact]
    public void Each_term_moves_alone_from_the_average_subject()
    {
        var terms = _profiles.Standard().ToDictionary(term => term.Term);

        Assert.Equal(
            ["average", "amh.intercept", "amh.slope", "amh.variability", "bmi", "dose", "site"],
            terms.Keys
        );
        Assert.Equal([1, 0, 0, 0, 25, 12, 0.4, 0.2], Rounded(terms["average"].Profiles[0]));
        Assert.Equal([1, 0, -0.5, 0, 25, 12, 0.4, 0.2], Rounded(terms["amh.slope"].Profiles[0]));
        Assert.Equal([1, 0, 0, 0, 27, 12, 0.4, 0.2], Rounded(terms["bmi"].Profiles[1]));
        Assert.Equal(("difference", 4), (terms["bmi"].Contrasts[0].Level, terms["bmi"].Contrasts[0].Value));
        Assert.Equal([1, 0, 0, 0, 25, 20, 0.4, 0.2], Rounded(terms["dose"].Profiles[1]));
        Assert.Equal("20 - 10", terms["dose"].Contrasts.Single().Level);
        Assert.Equal(
            [
                [0, 0],
                [1, 0],
                [0, 1],
            ],
            terms["site"].Profiles.Select(profile => profile.Predictors[^2..])
        );
        Assert.Equal(["b - a", "b, east=1 - a"], terms["site"].Contrasts.Select(contrast => contrast.Level));
    }

    [Fact]
    public void Another_multiple_of_the_sd_moves_numbers_and_leaves_levels()
    {
        var values = _profiles
            .Standard(2)
            .ToDictionary(term => term.Term, term => term.Profiles.Select(p => p.Value));

        Assert.Equal([-2, 2], values["amh.variability"]);
        Assert.Equal([17, 33], values["bmi"]);
        Assert.Equal([10, 20], values["dose"]);
    }

    [Theory]
    [InlineData("amh.slope=1,bmi=28,site=b", 1, 28, 1, 0)]
    [InlineData("site=b, east=1, amh.slope = -2", -2, 25, 0, 1)]
    [InlineData("site=a", 0, 25, 0, 0)]
    public void A_users_profile_sets_the_terms_that_it_names(
        string text,
        double slope,
        double bmi,
        double b,
        double east
    )
    {
        var reader = new UserProfiles(_profiles);

        Assert.Equal([1, 0, slope, 0, bmi, 12, b, east], Rounded(reader.Read([text]).Profiles.Single()));
        Assert.Empty(reader.Warnings);
    }

    [Theory]
    [InlineData("", "amh.intercept, amh.slope, amh.variability, bmi, dose, site")]
    [InlineData("bmi=1,5", "'5' does not set a term")]
    [InlineData("bmi2=1", "does not set a term")]
    [InlineData("bmi=NaN", "Give a number")]
    [InlineData("bmi=22,bmi=23", "twice")]
    [InlineData("site=d", "has no level 'd'")]
    public void A_bad_profile_is_refused(string text, string expected) =>
        Assert.Contains(
            expected,
            Assert.Throws<InputException>(() => new UserProfiles(_profiles).Read([text])).Message
        );

    [Fact]
    public void A_value_beyond_the_data_gets_a_warning()
    {
        var reader = new UserProfiles(_profiles);

        reader.Read(["bmi=40"]);

        Assert.Contains("21 to 29", Assert.Single(reader.Warnings));
    }

    private static double[] Rounded(Profile profile) =>
        [.. profile.Predictors.Select(value => Math.Round(value, 12))];
}
