using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Likelihood;
using JointThReg.Numerics;
using JointThReg.Specification;
using JointThReg.Stan;

namespace JointThReg.Tests.Stan;

/// <summary>Both forms start from Stan's default inits and have no pilot, as in cmdstanr.</summary>
[Trait("Needs", "Stan")]
public sealed class LiteralProgramTests
{
    /// <summary>Explicit, as it needs an optimised compile. Each form's density is compared with the stated one point by point.</summary>
    [Fact(Explicit = true)]
    public Task The_two_forms_have_the_same_posterior() =>
        CompareAsync(PriorSet.Default, chains: 2, warmup: 200, draws: 1000);

    [Theory(Explicit = true)]
    [InlineData(false)]
    [InlineData(true)]
    public Task The_two_forms_have_the_same_posterior_in_a_long_run(bool paper) =>
        CompareAsync(paper ? PriorSet.Paper : PriorSet.Default, chains: 4, warmup: 300, draws: 1500);

    [Theory]
    [InlineData(0, 0)]
    [InlineData(3, 0)]
    [InlineData(1, 1)]
    [InlineData(4, 1)]
    [InlineData(6, 2)]
    [InlineData(7, 4)]
    [InlineData(2, 6)]
    [InlineData(5, 2, true)]
    [InlineData(8, 3, true)]
    public Task Every_shape_runs_and_has_the_columns_of_a_fit(int seed, int markers, bool extended = false) =>
        AssertHasColumnsAsync(
            extended ? RandomCohort.Extended(seed, markers, 12) : RandomCohort.Create(seed, markers, 12)
        );

    [Theory]
    [InlineData(4, 1)]
    [InlineData(5, 3)]
    public Task So_does_one_with_fewer_assumptions(int seed, int markers) =>
        AssertHasColumnsAsync(RandomCohort.Robust(seed, markers, 12));

    private static async Task AssertHasColumnsAsync(Cohort cohort)
    {
        var model = new JointModel(cohort);
        using var run = await StanRun.PrepareAsync(model, StanForm.Literal);
        using var reader = StanCsvReader.Open(await run.SampleAsync(1, "2", "num_samples=1 num_warmup=5"));
        Assert.True(reader.MoveNext());
        var draw = StanRun.Results(reader);
        var columns = StanColumn.Of([.. model.Shape.Variables.Select(variable => variable.Name)]);
        Assert.Equal(columns.Select(column => column.Header).Order(), draw.Keys.Order());
        var values = model.Shape.Variables.Select(variable => draw[StanCsv.Column(variable.Name)]).ToArray();
        Assert.All(columns, column => Assert.Equal(column.In(values), draw[column.Header], 1e-12));
    }

    public static TheoryData<int, int> ExtendedShapes { get; } =
    [.. Enumerable.Range(1, 12).Select(seed => (seed, 2)), (3, 0), (5, 1), (8, 3), (11, 3)];

    public static TheoryData<int, int> RobustShapes { get; } =
    [.. Enumerable.Range(1, 9).Select(seed => (seed, 1 + seed % 3))];

    [Theory]
    [MemberData(nameof(ExtendedShapes))]
    public Task The_density_of_every_extension_is_the_stated_one_plus_a_constant(int seed, int markers) =>
        AssertIsStatedAsync(RandomCohort.Extended(seed, markers, 12));

    [Theory]
    [MemberData(nameof(ExtendedShapes))]
    public Task So_it_is_with_a_frailty(int seed, int markers) =>
        AssertIsStatedAsync(RandomCohort.Frail(seed, markers, 12));

    [Theory]
    [MemberData(nameof(RobustShapes))]
    public Task So_it_is_with_fewer_assumptions(int seed, int markers) =>
        AssertIsStatedAsync(RandomCohort.Robust(seed, markers, 12));

    /// <summary>Explicit, as no other quick test compiles this program.</summary>
    [Theory(Explicit = true)]
    [MemberData(nameof(ExtendedShapes))]
    public async Task So_it_is_under_the_priors_of_the_paper(int seed, int markers)
    {
        await AssertIsStatedAsync(RandomCohort.Extended(seed, markers, 12, PriorSet.Paper));
        if (markers > 0)
            await AssertIsStatedAsync(RandomCohort.Robust(seed, markers, 12, PriorSet.Paper));
    }

    /// <summary>Both forms share the text for entry, which the collapsed form's tests have with causes and correlations too.</summary>
    [Theory]
    [MemberData(nameof(RandomCohort.RichShapes), MemberType = typeof(RandomCohort))]
    public Task So_it_is_with_a_richer_event(Features features, int seed, int markers)
    {
        var cohort = RandomCohort.Rich(features, seed, markers, 12);
        return AssertIsStatedAsync(
            (features & (Features.Causes | Features.Correlations)) == 0
                ? cohort
                : cohort with
                {
                    Subjects = [.. cohort.Subjects.Select(subject => subject with { Entry = 0 })],
                }
        );
    }

    private static async Task AssertIsStatedAsync(Cohort cohort)
    {
        var model = new JointModel(cohort);
        using var run = await StanRun.PrepareAsync(model, StanForm.Literal);
        var gaps = new List<double>();
        for (var id = 1; id <= 3; id++)
        {
            // The step is so short that the draw is Stan's random starting point.
            using var reader = StanCsvReader.Open(
                await run.SampleAsync(
                    id,
                    "0.7",
                    "num_samples=1 num_warmup=0 adapt engaged=0 algorithm=hmc engine=nuts max_depth=1 stepsize=0.0001"
                )
            );
            Assert.True(reader.MoveNext());
            gaps.Add(reader.Row[0] - LiteralDraw.LogDensity(model, reader));
        }
        Assert.True(double.IsFinite(gaps[0]));
        Assert.All(gaps, gap => Assert.Equal(gaps[0], gap, 1e-6));
    }

    private static async Task CompareAsync(PriorSet priors, int chains, int warmup, int draws)
    {
        var model = new JointModel(Cohort(priors));
        var literal = await SummariseAsync(StanForm.Literal);
        var collapsed = await SummariseAsync(StanForm.Collapsed);
        var gaps = literal
            .Zip(collapsed, (l, c) => (l.Mean - c.Mean) / double.Hypot(l.McseMean, c.McseMean))
            .ToArray();
        var widths = literal.Zip(collapsed, (l, c) => (l.Upper - l.Lower) / (c.Upper - c.Lower)).ToArray();
        var rms = Math.Sqrt(gaps.Average(gap => gap * gap));
        TestContext.Current.TestOutputHelper.WriteLine(
            $"{gaps.Length} means differ by at most {gaps.Max(Math.Abs):F2} Monte Carlo errors (RMS {rms:F2}) and "
                + $"{literal.Zip(collapsed, (l, c) => Math.Abs(l.Mean - c.Mean) / c.Sd).Max():F3} SD; interval widths are in ratio {widths.Min():F2} to {widths.Max():F2}; "
                + $"least bulk ESS {literal.Min(s => s.EssBulk):F0} (literal) and {collapsed.Min(s => s.EssBulk):F0} (collapsed)."
        );
        // Without enough effective draws the comparison could not fail.
        Assert.InRange(literal.Concat(collapsed).Min(summary => summary.EssBulk), 50, double.MaxValue);
        Assert.All(gaps, gap => Assert.InRange(gap, -4.5, 4.5));
        Assert.InRange(rms, 0, 1.5);
        Assert.All(widths, ratio => Assert.InRange(ratio, 0.7, 1 / 0.7));

        async Task<IReadOnlyList<VariableSummary>> SummariseAsync(StanForm form)
        {
            using var run = await StanRun.PrepareAsync(model, form, toSample: true);
            string[] names = [.. model.Shape.Variables.Select(variable => variable.Name)];
            var delta = form == StanForm.Collapsed ? 0.9 : 0.8;
            var all = new List<ChainDraws>();
            for (var id = 1; id <= chains; id++)
            {
                using var reader = StanCsvReader.Open(
                    await run.SampleAsync(
                        id,
                        "2",
                        $"num_samples={draws} num_warmup={warmup} adapt delta={delta}"
                    )
                );
                var (rows, leapfrogs, divergent) = (new List<double[]>(), 0.0, 0.0);
                while (reader.MoveNext())
                {
                    (leapfrogs, divergent) = (leapfrogs + reader.Row[4], divergent + reader.Row[5]);
                    var draw = StanRun.Results(reader);
                    rows.Add(Array.ConvertAll(names, name => draw[StanCsv.Column(name)]));
                }
                TestContext.Current.TestOutputHelper.WriteLine(
                    $"{form} chain {id}: {leapfrogs / draws:F0} leapfrogs a draw, {divergent} divergent."
                );
                all.Add(new(id, names, rows, []));
            }
            return Summaries.Of(all);
        }
    }

    /// <summary>
    /// A synthetic cohort with 2, 1 and 3 random effects, limits on both sides, missing values and a covariate in
    /// the drift alone. The event's priors are narrow, since the literal form does not mix where it is sharply timed.
    /// </summary>
    private static Cohort Cohort(PriorSet set)
    {
        var random = new SeededRandom(1, 0);
        var priors =
            set == PriorSet.Paper
                ? new PriorSpec(set) { AlphaSd = 0.2, EtaSd = 0.5 }
                : new PriorSpec(set)
                {
                    LogKappaMean = 0.2,
                    LogKappaSd = 0.3,
                    AlphaSd = 0.2,
                    DeltaSd = 0.3,
                };
        var spec = new ModelSpec
        {
            Markers =
            [
                new("x") { Degree = 1, Random = 2 },
                new("y") { Degree = 1, Random = 1 },
                new("z") { Degree = 2, Random = 3 },
            ],
            Covariates = [new("age") { Parts = EventParts.Drift }],
            Priors = priors with { CorrelationRate = 0.2 },
        };
        Subject[] subjects = [.. Enumerable.Range(0, 20).Select(Subject)];
        var values = subjects.SelectMany(subject => subject.Visits).SelectMany(visit => visit.Markers);
        Assert.Equal(
            Enum.GetValues<MeasurementKind>(),
            values.Select(value => value.Kind).Distinct().Order()
        );
        return new(spec, [new("age", EventParts.Drift, [])], subjects);

        Subject Subject(int i)
        {
            var b = Enumerable.Range(0, 6).Select(_ => 0.6 * random.NextNormal()).ToArray();
            var sd = Enumerable.Range(0, 3).Select(_ => Math.Exp(0.25 * random.NextNormal())).ToArray();
            var time = Math.Exp(0.7 + 0.6 * b[0] + 0.5 * random.NextNormal());
            return new(
                $"s{i:D2}",
                Math.Min(time, 3),
                time < 3,
                [1 + random.NextNormal()],
                [.. Enumerable.Range(0, 7).Select(Visit)]
            );

            Visit Visit(int j)
            {
                var (t, shared) = ((j - 3 + random.NextDouble()) / 2, 0.5 * random.NextNormal());
                // The levels of x and z vary widely, since a collapsed chain can stick where the SD of one nears 0.
                double[] means =
                [
                    2 + 2 * b[0] + b[1] * t,
                    b[2] - t,
                    3 * b[3] - 0.5 + b[4] * t + 0.5 * b[5] * t * t,
                ];
                var x = means.Select((mean, q) => mean + sd[q] * (shared + random.NextNormal())).ToArray();
                return new(
                    t,
                    [
                        x[0] < 0 ? new(MeasurementKind.BelowLimit, 0) : new(MeasurementKind.Observed, x[0]),
                        random.NextDouble() < 0.1 ? default : new(MeasurementKind.Observed, x[1]),
                        x[2] > 2.5
                            ? new(MeasurementKind.AboveLimit, 2.5)
                            : new(MeasurementKind.Observed, x[2]),
                    ]
                );
            }
        }
    }
}
