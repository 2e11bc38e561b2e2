using JointThReg.Data;
using JointThReg.Likelihood;
using JointThReg.Likelihood.Start;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Tests.Support;

/// <summary>
/// Small synthetic cohorts of every shape, for tests of the arithmetic: unequal degrees and random effects, limits
/// on both sides, missing values, subjects with no visits, covariates in one part, and awkward units.
/// </summary>
public static class RandomCohort
{
    internal static Cohort Create(int seed, int markers, int subjects, PriorSet priors = PriorSet.Default)
    {
        var random = new SeededRandom(seed, markers);
        MarkerSpec[] specs = [.. Enumerable.Range(0, markers).Select(q => Marker(q, seed, random))];
        Covariate[] covariates =
        [
            .. Enumerable
                .Range(0, seed % 4)
                .Select(c => new Covariate($"z{c}", (EventParts)(1 + random.Next(3)), [])),
        ];
        var spec = new ModelSpec
        {
            Markers = specs,
            Covariates = [.. covariates.Select(c => new CovariateSpec(c.Name) { Parts = c.Parts })],
            Priors = new(priors),
        };
        var (missing, limits) = (seed % 3 == 1 ? 0 : 0.25, seed % 5 != 1);
        return new(spec, covariates, [.. Enumerable.Range(0, subjects).Select(Subject)]);

        Subject Subject(int i)
        {
            var (level, slope) = (random.NextNormal(), 0.1 * random.NextNormal());
            var times = Enumerable
                .Range(0, i == 2 ? 0 : 1 + random.Next(7))
                .Select(_ => 12 * random.NextDouble() - 1)
                .Order();
            var visits = times.Select(t => new Visit(
                t,
                [.. specs.Select((_, q) => Measure(q, level + slope * t))]
            ));
            return new(
                $"s{i:D5}",
                i == 3 ? 0 : 4 + 10 * random.NextDouble(),
                i == 0 || (i != 3 && random.NextDouble() < 0.6),
                [.. covariates.Select((_, c) => 20 * c + (c + 1) * random.NextNormal())],
                [.. visits.ToArray().Where(visit => visit.Markers.Any(m => !m.IsMissing))]
            );
        }

        Measurement Measure(int q, double mean)
        {
            var value = mean + 0.7 * random.NextNormal();
            var kind =
                random.NextDouble() < missing ? MeasurementKind.Missing
                : limits && value < -1 ? MeasurementKind.BelowLimit
                : limits && value > 1.5 ? MeasurementKind.AboveLimit
                : MeasurementKind.Observed;
            return new(kind, 5 + (q + 2) * (limits ? Math.Clamp(value, -1, 1.5) : value));
        }
    }

    /// <summary>
    /// With a random choice of what the paper's model lacks: entry, intervals, splines, covariates of the means, terms left
    /// out and correlations put in. Seeds 1 to 12 cover every kind, and log y0 with one random effect and with none.
    /// </summary>
    internal static Cohort Extended(int seed, int markers, int subjects, PriorSet priors = PriorSet.Default)
    {
        var (cohort, random) = (Create(seed, markers, subjects, priors), new SeededRandom(seed, markers, 1));
        var (entry, intervals) = (seed % 2 == 1, seed % 3 != 1);
        CovariateSpec dose = new("dose"),
            arm = new("arm");
        MarkerSpec[] specs =
        [
            .. cohort.Spec.Markers.Select(marker =>
                (
                    random.Next(3) == 0
                        ? marker with
                        {
                            Degree = 1,
                            Random = Math.Min(2, marker.Random),
                            Knots = new(0, 3, 6.5, 10),
                        }
                        : marker
                ) with
                {
                    Covariates = new(new[] { dose, arm }.Where(_ => random.Next(2) == 0)),
                    Interactions = new(new[] { dose, arm }.Where(_ => random.Next(3) == 0)),
                }
            ),
        ];
        var all = new ModelShape(
            [.. specs.Select(marker => new MarkerSpec(marker.Column) { Random = marker.Random })],
            []
        );
        string[] correlations = entry
            ? []
            :
            [
                .. all
                    .Pairs.TakeLast(2)
                    .Select(pair => PredictorSpec.CorrelationName($"m{pair.Column}", $"m{pair.Row}")),
            ];
        string[] terms = [.. all.Terms.Select(term => term.Name), .. correlations];
        string[] effects =
        [
            .. all.Terms.Where(term => term.Kind == TermKind.RandomEffect).Select(term => term.Name),
        ];
        var predictors = new PredictorSpec
        {
            Correlations = new(correlations),
            OmitFromStart = new(
                (seed % 6) switch
                {
                    0 => effects,
                    1 => effects.SkipLast(1),
                    2 => [],
                    3 => terms,
                    _ => terms.Where(_ => random.Next(3) == 0),
                }
            ),
            OmitFromDrift = new(seed == 10 ? effects : terms.Where(_ => seed > 3 && random.Next(4) == 0)),
        };
        return cohort with
        {
            Spec = cohort.Spec with { Markers = specs, Predictors = predictors },
            MeanCovariates = [new("dose", EventParts.Both, []), new("arm", EventParts.Both, ["a", "b", "c"])],
            Subjects = [.. cohort.Subjects.Select(Extend)],
        };

        Subject Extend(Subject subject, int i)
        {
            var start = entry && i % 4 != 0 ? 0.7 * random.NextDouble() * subject.Time : 0;
            return subject with
            {
                Entry = start,
                Lower =
                    intervals && subject.HadEvent && i % 5 != 1
                        ? start + (i == 0 ? 0 : random.NextDouble() * (subject.Time - start))
                        : null,
                Visits =
                [
                    .. subject.Visits.Select(visit =>
                        visit with
                        {
                            Covariates =
                            [
                                30 + 4 * random.NextNormal(),
                                i % 3 == 1 ? 1 : 0,
                                i % 3 == 2 ? 1 : 0,
                            ],
                        }
                    ),
                ],
            };
        }
    }

    internal static Cohort Frail(int seed, int markers, int subjects)
    {
        var cohort = Extended(seed, markers, subjects);
        return cohort with
        {
            Spec = cohort.Spec with { Predictors = cohort.Spec.Predictors with { Frailty = true } },
        };
    }

    /// <summary>
    /// With fewer assumptions. Seeds 1, 2 and 3 have the joint covariance, serial correlation and variance covariates alone; the
    /// others have all three, and under the default priors an even one has a frailty too. One subject has two visits at one time.
    /// </summary>
    internal static Cohort Robust(int seed, int markers, int subjects, PriorSet priors = PriorSet.Default)
    {
        var cohort = Extended(seed, markers, subjects, priors);
        CovariateSpec[] variance = seed < 3 ? [] : [new("arm"), new("time"), new("dose")];
        var tied = cohort.Subjects.First(subject => subject.Visits.Length > 2).Visits;
        tied[1] = tied[1] with { Time = tied[0].Time };
        return cohort with
        {
            Spec = cohort.Spec with
            {
                Markers =
                [
                    .. cohort.Spec.Markers.Select(
                        (marker, q) =>
                            marker with
                            {
                                VarianceCovariates = new(variance.Skip((q + seed) % 3 * (q + 1))),
                            }
                    ),
                ],
                Dependence = new()
                {
                    Serial = seed is not (1 or 3),
                    Covariance = seed is 2 or 3 ? CovarianceKind.Separate : CovarianceKind.Joint,
                },
                Predictors = cohort.Spec.Predictors with
                {
                    Frailty = seed > 3 && seed % 2 == 0 && priors == PriorSet.Default,
                },
            },
        };
    }

    /// <summary>
    /// With the features whose bits <paramref name="features"/> has, on a cohort of the other kinds: odd seeds have entry, and those from 4 on fewer assumptions.
    /// </summary>
    internal static Cohort Rich(
        Features features,
        int seed,
        int markers,
        int subjects,
        PriorSet priors = PriorSet.Default
    )
    {
        var cohort =
            seed > 3 && markers > 0 ? Robust(seed, markers, subjects, priors)
            : seed == 4 ? Frail(seed, markers, subjects)
            : Extended(seed, markers, subjects, priors);
        var (spec, random) = (cohort.Spec, new SeededRandom(seed, markers, 2));
        var (causes, sites) = (
            features.HasFlag(Features.Causes) ? 2 + seed % 3 : 0,
            features.HasFlag(Features.Sites) ? 3 : 0
        );
        List<string> terms =
        [
            .. new ModelShape(cohort)
                .Terms.Where(term => term is { Kind: < TermKind.Covariate, Parts: not 0 })
                .Select(term => term.Name),
        ];
        Covariate[] covariates = [new("u", EventParts.Both, []), new("v", EventParts.Both, [])];
        Covariate[] varying = features.HasFlag(Features.Paces)
            ? [new("on", EventParts.Both, []), new("load", EventParts.Both, [])]
            : [];
        var predictors = spec.Predictors with
        {
            Interactions = new(
                features.HasFlag(Features.Products)
                    ? ["u:v", .. terms.Where((_, k) => (k + seed) % 2 == 0).Select(term => "v:" + term)]
                    : []
            ),
            OmitFromStart = new([
                .. spec.Predictors.OmitFromStart,
                .. terms.Take(causes > 0 ? seed % 3 : 0).Select(term => "c1:" + term),
            ]),
            OmitFromDrift = new([
                .. spec.Predictors.OmitFromDrift,
                .. causes > 0 && seed % 2 == 0 ? ["c0:u"] : Array.Empty<string>(),
            ]),
            Correlations = features.HasFlag(Features.Correlations)
                ? new(
                    new ModelShape(cohort).Pairs.Select(pair =>
                        PredictorSpec.CorrelationName($"m{pair.Column}", $"m{pair.Row}")
                    )
                )
                : spec.Predictors.Correlations,
        };
        return cohort with
        {
            Spec = spec with
            {
                Data = new()
                {
                    Causes = new(Enumerable.Range(0, causes).Select(c => $"c{c}={c + 1}")),
                    Site = sites > 0 ? "site" : null,
                },
                Covariates = [new("u") { Centres = new(2.5) }, new("v") { Centres = new(-0.5) }],
                TimeVarying = new(
                    varying.Select((own, k) => new CovariateSpec(own.Name) { Centres = new(3.0 * k) })
                ),
                Predictors = predictors,
            },
            Covariates = covariates,
            TimeVarying = varying,
            Sites = [.. Enumerable.Range(0, sites).Select(site => $"s{site}")],
            Subjects =
            [
                .. cohort.Subjects.Select(
                    (subject, i) =>
                        subject with
                        {
                            Covariates = [3 + random.NextNormal(), 2 * random.NextNormal()],
                            Cause = subject.HadEvent && causes > 0 ? i % causes : 0,
                            Site = sites > 0 ? i % sites : 0,
                            Path = varying is []
                                ? []
                                :
                                [
                                    .. Enumerable
                                        .Range(0, subject.Time > 0 ? 1 + i % 4 : 1)
                                        .Select(j => new Stretch(
                                            subject.Time * j / 4,
                                            [j % 2, 4 + (i % 2 == 0 ? 0 : random.NextNormal())]
                                        )),
                                ],
                        }
                ),
            ],
        };
    }

    /// <summary>Each alone and all together, with 0 to 2 markers and each kind of cohort.</summary>
    public static TheoryData<Features, int, int> RichShapes { get; } =
    [
        .. from features in (Features[])
            [
                Features.Causes,
                Features.Paces,
                Features.Products,
                Features.Sites,
                Features.AllButCauses,
                Features.All,
            ]
        from seed in Enumerable.Range(1, 6)
        select (features, seed, (seed + (int)features) % 3),
        (Features.Correlations, 5, 2),
        (Features.Correlations, 1, 3),
        (Features.Correlations | Features.Paces | Features.Products, 5, 2),
        (Features.Correlations | Features.All, 7, 2),
    ];

    /// <summary>A starting point, moved further at random so that no coordinate sits at a special value.</summary>
    internal static double[] Position(JointModel model, int seed)
    {
        var random = new SeededRandom(seed, 7);
        return [.. StartingPoint.Draw(model, random).Select(x => x + 0.15 * random.NextNormal())];
    }

    private static MarkerSpec Marker(int q, int seed, Random random)
    {
        var effects = q == 0 ? 1 + seed / 2 % 3 : 1 + random.Next(3);
        return new($"m{q}") { Random = effects, Degree = effects - 1 + random.Next(3) };
    }
}
