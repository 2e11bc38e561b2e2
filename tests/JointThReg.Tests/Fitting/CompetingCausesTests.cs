using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Specification;

namespace JointThReg.Tests.Fitting;

/// <summary>Death and transplant in PBC, with log bilirubin and age. Transplant has only the bilirubin intercept and age.</summary>
public class CompetingCausesTests
{
    /// <summary>
    /// The reference is from tests/JointThReg.Benchmarks/jags/causes.R. It describes the main mode, as that of bilirubin alone does in
    /// <see cref="RealDataTests"/>: death has the same second one here.
    /// </summary>
    [Fact]
    public async Task The_main_mode_matches_that_of_JAGS_on_the_literal_model() =>
        RealDataTests.AssertMainModeMatches(
            (await Fits.SampleAsync(Pbc(spec => spec), new() { Draws = 2000 })).Chains,
            "alpha[1,4]",
            "pbc-causes.csv"
        );

    [Fact]
    public async Task With_fewer_assumptions_the_incidences_lie_within_the_intervals_of_Aalen_and_Johansen()
    {
        var (cohort, expected) = (
            Pbc(spec => spec.Robust()),
            Table.Read(Repo.Reference("aalen_johansen.csv"))
        );
        var chains = (
            await Fits.SampleAsync(
                cohort,
                new()
                {
                    Chains = 2,
                    TargetEss = 100,
                    TargetRhat = 1.05,
                    MaxDraws = 2000,
                }
            )
        ).Chains;

        var curves = SurvivalCurves.Of(
            cohort,
            [new CohortProfiles(cohort).Average],
            new(new(cohort), chains),
            [.. expected.Select(row => row.Number("time")).Distinct()]
        );

        var found = curves
            .Where(curve => curve is { Term: SurvivalCurves.Population, Cause: not "" })
            .SelectMany(curve => curve.Survival)
            .ToList();
        Fits.Show(string.Join(", ", found.Select(one => $"{one.Mean:F3}")));
        Assert.Equal(expected.Count, found.Count);
        Assert.All(expected.Zip(found), pair =>
            Assert.InRange(pair.Second.Mean, pair.First.Number("lower"), pair.First.Number("upper"))
        );
    }

    [Fact]
    public void Our_Aalen_Johansen_estimate_is_that_of_R()
    {
        var subjects = Pbc(spec => spec).Subjects;
        var estimate = KaplanMeier.Of(subjects);

        foreach (var row in Table.Read(Repo.Reference("aalen_johansen.csv")))
            Assert.Equal(
                row.Number("estimate"),
                estimate.Incidence(subjects, row["cause"] == "death" ? 0 : 1)[
                    estimate.Times.Count(time => time <= row.Number("time")) - 1
                ],
                1e-12
            );
    }

    private static Cohort Pbc(Func<ModelSpec, ModelSpec> change)
    {
        ValueList<string> omitted = new("transplant:bili.slope", "transplant:bili.variability");
        var spec = new ModelSpec
        {
            Data = new()
            {
                Time = "day",
                EventTime = "futime",
                Event = "status",
                Causes = new("death=2", "transplant=1"),
            },
            Markers = [new("bili") { Transform = MarkerTransform.Log }],
            Covariates = [new("age")],
            Predictors = new() { OmitFromStart = omitted, OmitFromDrift = omitted },
        };
        return CohortReader.Read(Repo.File("examples", "pbc", "data.csv"), null, change(spec)).Cohort;
    }
}
