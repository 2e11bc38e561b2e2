using JointThReg.Analysis.Sensitivity;
using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Specification;
using JointThReg.Storage;

namespace JointThReg.Tests.Analysis.Sensitivity;

public class VariantsTests
{
    private static readonly Fit _fit = Stored(1);

    [Fact]
    public void Each_model_differs_from_the_fitted_one_as_its_name_says_and_in_nothing_else()
    {
        var (spec, variants) = (_fit.Spec, Of(_fit));
        ModelSpec serial = spec with { Dependence = new() { Serial = true } },
            joint = spec with { Dependence = new() { Covariance = CovarianceKind.Joint } },
            frail = spec with { Predictors = new() { Frailty = true } };
        (string, ModelSpec)[] expected =
        [
            ("serial", serial),
            ("covariance", joint),
            ("frailty", frail),
            ("robust", frail with { Dependence = joint.Dependence with { Serial = true } }),
            ("trajectory", spec with { Markers = [spec.Markers[0] with { Degree = 2, Random = 3 }] }),
            (
                "priors_doubled",
                spec with
                {
                    Priors = new()
                    {
                        AlphaSd = 2,
                        LogKappaSd = 2,
                        Delta0Sd = 4,
                        DeltaSd = 2,
                    },
                }
            ),
            (
                "priors_halved",
                spec with
                {
                    Priors = new()
                    {
                        AlphaSd = 0.5,
                        LogKappaSd = 0.5,
                        Delta0Sd = 1,
                        DeltaSd = 0.5,
                    },
                }
            ),
        ];
        foreach (var (name, model) in expected)
        {
            Assert.Equal(model, variants[name].Cohort.Spec);
            Assert.Same(_fit.Cohort.Subjects, variants[name].Cohort.Subjects);
        }
        var paper = Of(With(spec with { Priors = new(PriorSet.Paper) }))["priors_halved"];
        Assert.Equal(new(PriorSet.Paper) { AlphaSd = 50, EtaSd = 50 }, paper.Cohort.Spec.Priors);
    }

    [Theory]
    [InlineData(1, null, 2)]
    [InlineData(1, 0.5, 0.5)]
    [InlineData(3, 1.5, 1.5)]
    public void The_lag_keeps_the_rows_that_the_file_has_early_enough(int format, double? asked, double lag)
    {
        var (fit, rows) = (Stored(format), Table.Read(Repo.Reference($"format-{format}/synthetic.csv")));
        var lagged = Of(fit, SensitivityOptions.Of(null, asked))["lag"].Cohort;
        var early = rows.FindAll(row =>
            row["x"] != ""
            && row.Number("time") + lag
                <= row.Number(row.GetValueOrDefault("lower", "") != "" ? "lower" : "event_time") + 1e-9
        );
        Assert.InRange(early.Count, 1, rows.Count - 1);
        Assert.Equal(
            fit.Cohort.Subjects.Select(subject => (subject.Id, early.Count(row => row["id"] == subject.Id))),
            lagged.Subjects.Select(subject => (subject.Id, subject.Visits.Length))
        );
    }

    /// <summary>The first subject's line is 1.5 + 0.3 t and the others' 1 + 0.1 t, and the residuals' SD is exp(−1 + 0.25).</summary>
    [Theory]
    [InlineData("Observed", 4.01, 1)]
    [InlineData("Observed", -4.01, 1)]
    [InlineData("Observed", 3.99, 0)]
    [InlineData("Observed", -3.99, 0)]
    [InlineData("BelowLimit", -4.01, 1)]
    [InlineData("BelowLimit", 9, 0)]
    [InlineData("AboveLimit", 4.01, 1)]
    [InlineData("AboveLimit", -9, 0)]
    public void An_outlier_is_beyond_four_SDs_of_its_own_subjects_line(string kind, double sds, int removed)
    {
        var means = new Dictionary<string, double>
        {
            ["beta[1,1]"] = 1,
            ["beta[1,2]"] = 0.1,
            ["gamma[1]"] = -2,
            ["Psi[1]"] = 1,
        };
        var subjects = _fit.Cohort.Subjects.Select(
            (subject, i) =>
                subject with
                {
                    Visits = [.. subject.Visits.Select((visit, j) => At(visit, i, j))],
                }
        );
        var fit = _fit with
        {
            Cohort = _fit.Cohort with { Subjects = [.. subjects] },
            Summaries =
            [
                .. _fit.Summaries.Select(one => one with { Mean = means.GetValueOrDefault(one.Name) }),
            ],
            Posterior = _fit.Posterior with
            {
                Subjects = _fit.Posterior.Subjects with
                {
                    Mean =
                    [
                        [0.5, 0.2, 100],
                        .. subjects.Skip(1).Select(_ => new double[3]),
                    ],
                },
            },
        };
        var gone = fit
            .Cohort.Subjects.Zip(Outliers.Without(fit).Subjects)
            .SelectMany(pair => pair.First.Visits.Except(pair.Second.Visits));
        Assert.Equal(Enumerable.Repeat(fit.Cohort.Subjects[0].Visits[2], removed), gone);

        Visit At(Visit visit, int i, int j)
        {
            var line = i == 0 ? 1.5 + 0.3 * visit.Time : 1 + 0.1 * visit.Time;
            Measurement value = (i, j) is (0, 2)
                ? new(Enum.Parse<MeasurementKind>(kind), line + sds * Math.Exp(-0.75))
                : new(MeasurementKind.Observed, line);
            return visit with { Markers = [value] };
        }
    }

    [Fact]
    public void What_would_change_nothing_is_skipped()
    {
        var spec = _fit.Spec;
        foreach (var name in (string[])["serial", "covariance", "frailty", "robust"])
            AssertSkipped(Of(With(spec.Robust()))[name], Skip.Needless, "has this already");
        AssertSkipped(
            Of(With(spec.Robust() with { Predictors = new() }))["robust"],
            Skip.Needless,
            "repeat the analysis frailty"
        );
        AssertSkipped(Of(With(spec with { Markers = [] }))["robust"], Skip.Needless, "no markers");
        var lagged = _fit with { Cohort = Of(_fit)["lag"].Cohort };
        AssertSkipped(Of(lagged, SensitivityOptions.Of(null, 1))["lag"], Skip.Needless, "no such visit");
        AssertSkipped(Of(_fit, SensitivityOptions.Of("lag, priors"))["serial"], Skip.NotChosen, "not chosen");
    }

    [Fact]
    public void What_cannot_be_made_or_what_fit_would_refuse_is_skipped()
    {
        var (spec, cohort) = (_fit.Spec, _fit.Cohort);
        var full = spec with { Markers = [spec.Markers[0] with { Degree = 5, Random = 3 }] };
        AssertSkipped(Of(With(full))["trajectory"], Skip.Impossible, "highest degree");
        AssertSkipped(Of(Stored(3))["trajectory"], Skip.Impossible, "has a spline");
        AssertSkipped(Of(Stored(2))["serial"], Skip.Impossible, "two-stage");
        AssertSkipped(Of(Stored(2))["frailty"], Skip.Impossible, "tsme has no frailty");
        AssertSkipped(
            Of(_fit, SensitivityOptions.Of(null, 100))["lag"],
            Skip.Impossible,
            "'x': The marker has no values"
        );
        foreach (var name in (string[])["frailty", "robust"])
            AssertSkipped(
                Of(With(spec with { Priors = new(PriorSet.Paper) }))[name],
                Skip.Impossible,
                "default priors"
            );

        Subject[] twice =
        [
            .. cohort.Subjects.Select(one =>
                one with
                {
                    Visits = Array.FindAll(one.Visits, visit => visit.Time <= 2),
                }
            ),
        ];
        AssertSkipped(
            Of(_fit with { Cohort = cohort with { Subjects = twice } })["trajectory"],
            Skip.Impossible,
            "2 distinct times"
        );
        var named = cohort with
        {
            Covariates = [cohort.Covariates[0] with { Name = "frailty" }, cohort.Covariates[1]],
        };
        AssertSkipped(Of(_fit with { Cohort = named })["frailty"], Skip.Impossible, "another term");
    }

    private static Fit Stored(int format) => FitFolder.Open(Repo.Reference($"format-{format}/fit")).ReadFit();

    private static Fit With(ModelSpec spec) => _fit with { Cohort = _fit.Cohort with { Spec = spec } };

    private static Dictionary<string, Variant> Of(Fit fit, SensitivityOptions options = null) =>
        Variants.Of(fit, options ?? new()).ToDictionary(variant => variant.Name);

    private static void AssertSkipped(Variant variant, Skip kind, string reason)
    {
        Assert.Null(variant.Cohort);
        Assert.Equal(kind, variant.Skipped.Value.Kind);
        Assert.Contains(reason, variant.Skipped.Value.Reason);
    }
}
