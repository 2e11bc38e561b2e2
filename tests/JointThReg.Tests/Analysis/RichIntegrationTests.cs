using JointThReg.Analysis.Comparison;
using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Prediction;
using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Fitting;
using JointThReg.Likelihood;
using JointThReg.Likelihood.Coordinates;
using JointThReg.Likelihood.Marginal;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Simulation;
using JointThReg.Tests.Likelihood;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace JointThReg.Tests.Analysis;

/// <summary>Subjects' likelihoods, predictions and effects with a richer event, against simulation from the model as it is stated.</summary>
public class RichIntegrationTests
{
    private const int Simulated = 20_000;

    public static TheoryData<Features, int, int> Shapes { get; } =
    [
        (Features.Causes, 3, 1),
        (Features.Causes, 4, 0),
        (Features.All, 5, 1),
        (Features.AllButCauses, 5, 2),
        (Features.Correlations, 5, 2),
        (Features.Correlations | Features.All, 3, 2),
    ];

    /// <summary>Without visits nothing is weighted, so this sees the sums over times and for entry at full precision.</summary>
    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_likelihood_of_an_outcome_is_its_mean_over_the_population(
        Features features,
        int seed,
        int markers
    )
    {
        var (cohort, at) = Model(features, seed, markers);
        var model = new FittedModel(cohort, [at]);

        foreach (
            var subject in cohort
                .Subjects.Where(one => one.Time > 0)
                .Take(7)
                .Select(one => one with { Visits = [] })
        )
        {
            var found = SubjectLikelihood.Of(model, subject, 1, new(seed));

            var people = People(cohort, at, subject);
            var (outcome, outcomeSd) = people
                .Select(w => Math.Exp(LiteralEvent.LogOutcome(cohort.Spec, at, subject, w, 24)))
                .MeanStandardDeviation();
            var (entry, entrySd) = people
                .Select(w =>
                    Math.Exp(
                        LiteralEvent.At(cohort.Spec, at, subject with { HadEvent = false }, w, subject.Entry)
                    )
                )
                .MeanStandardDeviation();
            var tolerance =
                4
                    * (
                        (outcomeSd / outcome + entrySd / entry) / Math.Sqrt(Simulated)
                        + Math.Sqrt(found.Variance)
                    )
                + 0.003;
            Assert.InRange(tolerance, 0, 0.2);
            Assert.Equal(Math.Log(outcome / entry), found.Logs[0], tolerance);
        }
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void The_chance_of_being_event_free_at_entry_has_a_negligible_error(
        Features features,
        int seed,
        int markers
    )
    {
        var (cohort, at) = Model(features, seed | 1, markers);

        var errors = cohort
            .Subjects.Where(one => one.Entry > 0)
            .Select(one => MixedEntryError.Of(cohort, [one], [at], pairs: 65_536)[0])
            .ToList();

        Fits.Show($"{features}: largest error in log P {errors.Max(Math.Abs):G2}");
        Assert.All(errors, error => Assert.Equal(0, error, 0.003));
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    public void A_prediction_is_the_share_of_simulated_subjects_with_each_cause(
        Features features,
        int seed,
        int markers
    )
    {
        var (cohort, at) = Model(features, seed, markers);
        var subject = cohort.Subjects[7] with { Visits = [] };
        var known = Predictor.KnownAt(subject, 2, null) with { Path = subject.Path };

        var found = new Predictor(new(cohort, [at]), new()).Predict(known, [5, 9]);

        var random = new SeededRandom(seed, 3);
        var events = People(cohort, at, subject)
            .Select(w => FirstEvent(cohort, at, subject, w, random))
            .Where(one => one.Time > 2)
            .ToList();
        foreach (var (h, (horizon, chance)) in found.Survival.Index())
        {
            Assert.Equal(events.Average(one => one.Time > horizon ? 1 : 0), chance.Value, 0.015);
            foreach (var (c, (_, own)) in found.Incidence.Index())
                Assert.Equal(
                    events.Average(one => one.Time <= horizon && one.Cause == c ? 1 : 0),
                    own[h].Value,
                    0.015
                );
        }
        Assert.Equal(cohort.Spec.Data.Causes.Count, found.Incidence.Count);
    }

    [Theory]
    [InlineData(Features.All, 5, 1, 0)]
    [InlineData(Features.All, 5, 1, 3)]
    [InlineData(Features.AllButCauses, 4, 2, 0)]
    public void Effects_are_those_of_setting_the_terms_for_every_simulated_subject(
        Features features,
        int seed,
        int markers,
        double since
    )
    {
        const double Time = 8;
        var (cohort, at) = Model(features, seed, markers);
        var chain = new ChainDraws(
            1,
            [.. at.Shape.Variables.Select(variable => variable.Name)],
            [.. Enumerable.Repeat(at.Flatten(), 16)],
            []
        );

        var effects = CohortEffects
            .DrawsOf(cohort, new(at.Shape, [chain]), Time, since)
            .ToLookup(one => (one.Term, one.Cause, one.Measure), one => one.Summary().Posterior.Mean);

        var terms = new CohortProfiles(cohort).ForEffects();
        Assert.Contains(terms, term => term.Term == "v|u=high");
        foreach (
            var term in terms
                .Where(term =>
                    term.Kind != TermKind.Interaction && (term.Modifier.Count > 0 || term.IsCovariate)
                )
                .GroupBy(term => term.Term)
        )
        {
            var events = Simulate(term.First(), term.First().Contrasts[0].Profile)
                .Where(one => one.Time > since)
                .ToList();
            foreach (var (c, own) in term.Index())
                Assert.Equal(
                    events.Average(one => one.Time <= Time && one.Cause == c ? 1 : 0),
                    effects[(own.Term, own.Cause, CohortEffects.RiskHigh)].Single(),
                    0.014
                );
        }
        Assert.Equal(Gain("v|u=high") - Gain("v|u=low"), Gain("u:v"), 1e-9);

        double Gain(string term) =>
            effects[(term, at.Shape.Causes[^1].Name, CohortEffects.EventFreeTime)].Single();

        IEnumerable<(double Time, int Cause)> Simulate(TermProfiles term, Profile profile)
        {
            var (random, row) = (new SeededRandom(seed, 4), at.Shape.Subject);
            return cohort.Subjects.SelectMany(own =>
            {
                var subject = own with
                {
                    Covariates = Set(own.Covariates, row.CovariateColumns),
                    Path = [new(0, Set(own.Path[0].Values, row.PaceColumns))],
                };
                return People(cohort, at, subject, Simulated / cohort.Subjects.Count, k =>
                        term.SetColumns.Contains(k) ? profile.Predictors[k] : null
                    )
                    .Select(w => FirstEvent(cohort, at, subject, w, random));
            });

            double[] Set(double[] values, Places columns) =>
                [
                    .. values.Select(
                        (value, j) =>
                            term.SetColumns.Contains(columns[j]) ? profile.Predictors[columns[j]] : value
                    ),
                ];
        }
    }

    private static (Cohort Cohort, Population At) Model(Features features, int seed, int markers)
    {
        var model = new JointModel(RandomCohort.Rich(features, seed, markers, 12));
        return (model.Cohort, new PopulationPart(model).ToPopulation(RandomCohort.Position(model, seed)));
    }

    /// <summary>Draws of W for subjects with these covariates.</summary>
    private static List<double[]> People(
        Cohort cohort,
        Population at,
        Subject subject,
        int count = Simulated,
        Func<int, double?> set = null
    )
    {
        var (random, shape) = (LatentPool.RandomFor(subject, 5), at.Shape);
        var factor =
            shape.Markers.Count == 0
                ? []
                : Matrix<double>.Build.DenseOfArray(at.TermCorrelation()).Cholesky().Factor.ToRowArrays();
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(_ =>
                {
                    var normals = LatentSampler.CorrelatedNormals(random, factor);
                    var unseen = shape
                        .Terms.Index()
                        .ToDictionary(
                            term => term.Item,
                            term =>
                                set?.Invoke(term.Index + 1)
                                ?? (
                                    term.Index < normals.Length ? normals[term.Index]
                                    : term.Item.Kind == TermKind.Correlation
                                    && new Beta(at.A[term.Item.Source], at.B[term.Item.Source], random)
                                        is var beta
                                        ? (beta.Sample() - beta.Mean) / beta.StdDev
                                    : random.NextNormal()
                                )
                        );
                    return LiteralEvent.W(cohort.Spec, shape, subject, term => unseen[term]);
                }),
        ];
    }

    private static (double Time, int Cause) FirstEvent(
        Cohort cohort,
        Population at,
        Subject subject,
        double[] w,
        SeededRandom random
    ) =>
        at
            .Causes.Select(
                (cause, c) =>
                {
                    var (start, drift, _) = LiteralEvent.Process(cause, subject, w);
                    var running = HittingTime.Draw(random, start, drift);
                    var last = subject
                        .Path.Select(stretch => stretch.From)
                        .LastOrDefault(from =>
                            LiteralEvent.Running(cohort.Spec, cause, subject, from) < running
                        );
                    return (
                        Time: last
                            + (running - LiteralEvent.Running(cohort.Spec, cause, subject, last))
                                / Math.Exp(LiteralEvent.LogRate(cohort.Spec, cause, subject, last + 1e-9)),
                        c
                    );
                }
            )
            .Min();
}
