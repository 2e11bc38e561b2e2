using JointThReg.Analysis;
using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Model.Parameters;
using JointThReg.Report;
using JointThReg.Specification;
using JointThReg.Tests.Analysis;

namespace JointThReg.Tests.Report;

public class EffectTextTests
{
    private const double Year = 365.25;

    [Theory]
    [InlineData(
        1.79,
        1.48,
        2.09,
        "went with 1.79 years more time free of death by 5 years (95% interval 1.48 to 2.09)."
    )]
    [InlineData(
        -0.58,
        -0.94,
        -0.3,
        "went with 0.58 years less time free of death by 5 years (95% interval 0.30 to 0.94)."
    )]
    [InlineData(
        -0.09,
        -0.4,
        0.33,
        "showed no clear difference: 0.09 years less time free of death by 5 years (95% interval 0.40 less to 0.33 more)."
    )]
    public void An_effect_is_put_in_the_users_words_and_units(
        double mean,
        double lower,
        double upper,
        string expected
    )
    {
        var cohort = Cohort(MarkerTransform.None);
        (string Measure, Estimate Posterior)[] measures =
        [
            ("risk_low", new(0.3, 0.2, 0.3, 0.4)),
            ("risk_high", new(0.425, 0.3, 0.4, 0.5)),
            ("risk_difference", new(0.125, 0.05, 0.12, 0.2)),
            ("hazard_ratio", new(1.55, 1.2, 1.5, 1.9)),
            ("rmst_difference", new(Year * mean, Year * lower, Year * mean, Year * upper)),
        ];
        var row = EffectRow.Of(
            new CohortProfiles(cohort).Standard(),
            measures.Select(one => new Effect("x.slope", "high - low", one.Measure, 5 * Year, one.Posterior))
        )[0];

        Assert.Equal(
            $"One SD higher glucose slope (its size) {expected} The risk by then was 42.5% against 30.0%: "
                + "a difference of 12.5 (5.0 to 20.0) percentage points, and a hazard ratio of 1.55 (1.20 to 1.90).",
            new EffectText(cohort.Spec).Sentence(row, "its size")
        );
    }

    // By hand. The mean at the origin is 2, the SDs are 1 and 0.1 a year, and the log variance is N(−2, 1):
    // the residual SDs are exp(−0.75) = 0.472 and exp(−1.25) = 0.287, whose log-normal CVs are 50.0% and 29.2%.
    [Theory]
    [InlineData("none", "x.intercept", "2.5 against 1.5 mg/dL at time 0")]
    [InlineData("none", "x.slope", "a slope that is higher by 0.1 mg/dL per year")]
    [InlineData("none", "x.variability", "a within-person SD of 0.47 against 0.29 mg/dL")]
    [InlineData("log", "x.intercept", "12 against 4 mg/dL at time 0")]
    [InlineData("log", "x.slope", "a rise that is steeper by 11% per year")]
    [InlineData("log", "x.variability", "a within-person coefficient of variation of 50% against 29%")]
    [InlineData("log10", "x.slope", "a rise that is steeper by 26% per year")]
    [InlineData("sqrt", "x.variability", "a within-person SD of 0.47 against 0.29 on the sqrt scale")]
    [InlineData("none", "age", "65 against 55")]
    public void One_SD_is_said_in_the_markers_own_units(string transform, string term, string expected)
    {
        var cohort = Cohort(Enum.Parse<MarkerTransform>(transform, ignoreCase: true));
        var mean = new Population(new(cohort));
        (mean.Beta[0][0], mean.Beta[0][1], mean.Sigma[0][0], mean.Sigma[0][1]) = (2, 1, 1, 0.1 / Year);
        (mean.Gamma[0], mean.Psi[0]) = (-2, 1);

        var profiles = new CohortProfiles(cohort).Standard().Single(one => one.Term == term);

        Assert.Equal(expected, new TermScales(cohort, mean).Of(profiles));
    }

    private static Cohort Cohort(MarkerTransform transform)
    {
        var cohort = Synthetic.Cohort(
            ["x"],
            [Synthetic.Numeric("age")],
            [
                [50],
                [60],
                [70],
            ]
        );
        return cohort with
        {
            Subjects = [.. cohort.Subjects.Select(subject => subject with { Visits = [new(100, [])] })],
            Spec = cohort.Spec with
            {
                Markers = [new("x") { Transform = transform }],
                Labels = new()
                {
                    Event = "death",
                    TimeUnit = TimeUnit.Days,
                    ShowTimeIn = TimeUnit.Years,
                    Columns = new(new ColumnLabel("x", "glucose", "mg/dL")),
                },
            },
        };
    }
}
