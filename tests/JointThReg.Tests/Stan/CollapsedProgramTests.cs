using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Likelihood;
using JointThReg.Likelihood.Coordinates;
using JointThReg.Numerics;
using JointThReg.Specification;
using JointThReg.Stan;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Tests.Stan;

[Trait("Needs", "Stan")]
public sealed class CollapsedProgramTests
{
    /// <summary>Every number of markers under both priors; the seed decides the rest of the shape.</summary>
    public static TheoryData<int, int, bool, bool> Shapes { get; } =
    [
        .. Enumerable.Range(0, 28).Select(seed => (seed, seed % 7, seed / 7 % 2 == 1, false)),
        (6, 1, true, false),
    ];

    /// <summary>Every kind of extension with 1 to 3 markers, a third of them under the paper's priors, and some with none.</summary>
    public static TheoryData<int, int, bool, bool> ExtendedShapes { get; } =
    [
        .. from seed in Enumerable.Range(1, 12)
        from markers in Enumerable.Range(0, 4)
        where markers > 0 || seed < 4
        select (seed, markers, (seed + markers) % 3 == 0, true),
    ];

    public static MatrixTheoryData<int, int> FrailShapes => new([1, 2, 3, 5, 6, 10], [0, 1, 2]);

    /// <summary>Each option alone and all together, with every extension, under both priors.</summary>
    public static TheoryData<int, int, bool> RobustShapes { get; } =
    [
        .. Enumerable.Range(1, 12).Select(seed => (seed, 1 + seed % 3, false)),
        .. Enumerable.Range(1, 6).Select(seed => (seed, 1 + (seed + 1) % 3, true)),
        (11, 5, false),
    ];

    [Theory]
    [MemberData(nameof(RobustShapes))]
    public async Task With_fewer_assumptions_the_density_and_the_results_are_the_builtin_ones(
        int seed,
        int markers,
        bool paper
    )
    {
        var model = WithUnequalScales(
            RandomCohort.Robust(seed, markers, 23, paper ? PriorSet.Paper : PriorSet.Default)
        );
        await AssertAgreeAsync(
            model,
            [.. Enumerable.Range(0, 3).Select(point => RandomCohort.Position(model, point))]
        );
        await AssertSameResultsAsync(model, RandomCohort.Position(model, seed));
    }

    [Theory]
    [MemberData(nameof(FrailShapes))]
    public async Task With_a_frailty_of_either_sign_the_density_and_the_results_are_the_builtin_ones(
        int seed,
        int markers
    )
    {
        var model = new JointModel(RandomCohort.Frail(seed, markers, 23));
        double[][] positions = [RandomCohort.Position(model, 1), RandomCohort.Position(model, 2)];
        positions[1][model.Layout.Population - 1] *= -1;
        await AssertAgreeAsync(model, positions);
        await AssertSameResultsAsync(model, positions[seed % 2]);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    [MemberData(nameof(ExtendedShapes))]
    public async Task The_density_is_the_builtin_one_plus_a_constant(
        int seed,
        int markers,
        bool paper,
        bool extended
    )
    {
        var model = Model(seed, markers, paper, extended);
        await AssertAgreeAsync(
            model,
            [.. Enumerable.Range(0, 3).Select(point => RandomCohort.Position(model, point))]
        );
    }

    [Theory]
    [InlineData(0)]
    [InlineData(2)]
    [InlineData(0, true)]
    [InlineData(2, true)]
    public async Task The_density_holds_far_into_both_tails_of_the_survival_function(
        int markers,
        bool extended = false
    )
    {
        var model = Model(5, markers, paper: false, extended);
        var delta = model.Layout.Population - model.Shape.DriftColumns.Count;
        var positions =
            from logKappa in (double[])[-3, 1, 4]
            from shift in (double[])[-4, 0, 1.5, 6]
            // There the chance of being event-free at entry rounds to 0, which the next test covers.
            where !(extended && logKappa == 4 && shift == -4)
            select Moved(logKappa, shift);
        await AssertAgreeAsync(model, [.. positions]);

        double[] Moved(double logKappa, double shift)
        {
            var position = RandomCohort.Position(model, 1);
            (position[delta - model.Shape.StartColumns.Count], position[delta]) = (logKappa, shift);
            return position;
        }
    }

    [Theory]
    [MemberData(nameof(RandomCohort.RichShapes), MemberType = typeof(RandomCohort))]
    public Task With_a_richer_event_the_density_and_the_results_are_the_builtin_ones(
        Features features,
        int seed,
        int markers
    ) => AssertRichAsync(RandomCohort.Rich(features, seed, markers, 23), seed);

    /// <summary>Explicit, as no other test compiles this program.</summary>
    [Theory(Explicit = true)]
    [InlineData(Features.All)]
    [InlineData(Features.AllButCauses)]
    public Task So_they_are_under_the_priors_of_the_paper(Features features) =>
        AssertRichAsync(RandomCohort.Rich(features, 5, 2, 23, PriorSet.Paper), 5);

    private static async Task AssertRichAsync(Cohort cohort, int seed)
    {
        var model = WithUnequalScales(cohort);

        await AssertAgreeAsync(model, [RandomCohort.Position(model, 1), RandomCohort.Position(model, 2)]);
        await AssertSameResultsAsync(model, RandomCohort.Position(model, seed));
    }

    [Fact]
    public async Task A_point_at_which_no_one_could_have_entered_is_rejected()
    {
        var model = Model(5, 0, paper: false, extended: true);
        var (position, delta) = (
            RandomCohort.Position(model, 1),
            model.Layout.Population - model.Shape.DriftColumns.Count
        );
        (position[delta - model.Shape.StartColumns.Count], position[delta]) = (4, -40);
        using var run = await StanRun.PrepareAsync(model, StanForm.Collapsed, Dense(model));
        StanInit.Write(run.Folder["init.json"], model, Dense(model), position);
        var failure = await Assert.ThrowsAnyAsync<Exception>(run.EvaluateAsync);
        Assert.Contains("event-free at entry", failure.Message);
    }

    [Fact]
    public async Task The_density_holds_on_the_pbc_example()
    {
        var spec = ModelFile.Read(Repo.File("examples", "pbc", "data.toml"));
        var model = new JointModel(
            CohortReader.Read(Repo.File("examples", "pbc", "data.csv"), null, spec).Cohort
        );
        await AssertAgreeAsync(
            model,
            [.. Enumerable.Range(0, 5).Select(point => RandomCohort.Position(model, point))]
        );
    }

    [Fact]
    public async Task The_density_holds_with_no_censored_subject_and_visits_in_calendar_years()
    {
        var cohort = RandomCohort.Create(1, 2, 30);
        var spec = cohort.Spec with
        {
            Markers = [.. cohort.Spec.Markers.Select(m => m with { Degree = 4, Random = 2 })],
        };
        var subjects = cohort.Subjects.Select(subject =>
            subject with
            {
                Time = subject.Time + 1,
                HadEvent = true,
                Visits = [.. subject.Visits.Select(visit => new Visit(visit.Time + 2000, visit.Markers))],
            }
        );
        // These priors would otherwise swamp the likelihood, since the coefficients at year 0 are huge.
        spec = spec with
        {
            Priors = new()
            {
                BetaSd = 1e15,
                AlphaSd = 1e3,
                DeltaSd = 1e3,
            },
        };
        var model = new JointModel(new(spec, cohort.Covariates, [.. subjects]));
        await AssertAgreeAsync(model, [RandomCohort.Position(model, 1), RandomCohort.Position(model, 2)]);
    }

    [Theory]
    [MemberData(nameof(Shapes))]
    [MemberData(nameof(ExtendedShapes))]
    public async Task A_draw_is_a_position_and_its_results_are_the_builtin_ones(
        int seed,
        int markers,
        bool paper,
        bool extended
    )
    {
        var model = Model(seed, markers, paper, extended);
        await AssertSameResultsAsync(model, RandomCohort.Position(model, seed));
    }

    private static async Task AssertSameResultsAsync(JointModel model, double[] start)
    {
        var preconditioner = Dense(model);
        using var run = await StanRun.PrepareAsync(model, StanForm.Collapsed, preconditioner);
        StanInit.Write(run.Folder["init.json"], model, preconditioner, start);
        using var reader = StanCsvReader.Open(
            await run.SampleAsync(
                1,
                "init.json",
                "num_samples=1 num_warmup=0 adapt engaged=0 algorithm=hmc engine=nuts max_depth=2 stepsize=0.001"
            )
        );
        Assert.True(reader.MoveNext());

        var position = new double[model.Layout.Dimension];
        preconditioner.ToPosition(reader.Row[7..], position);
        var expected = new PopulationPart(model).ToPopulation(position).Flatten();
        var columns = StanColumn.Of([.. model.Shape.Variables.Select(variable => variable.Name)]);
        var actual = StanRun.Results(reader);
        if (StanProgram.IsRich(model))
        {
            foreach (var (variable, value) in model.Shape.Variables.Zip(expected))
                AssertClose(value, actual[StanRun.ColumnOf(model, variable)], 1e-9, variable.Name);
            return;
        }
        Assert.Equal(columns.Select(column => column.Header).Order(), actual.Keys.Order());
        foreach (var column in columns)
            AssertClose(column.In(expected), actual[column.Header], 1e-9, column.Header);
    }

    private static JointModel Model(int seed, int markers, bool paper, bool extended)
    {
        var set = paper ? PriorSet.Paper : PriorSet.Default;
        return WithUnequalScales(
            extended
                ? RandomCohort.Extended(seed, markers, 23, set)
                : RandomCohort.Create(seed, markers, 23, set)
        );
    }

    /// <summary>No two prior scales are equal, so that a program that mixes them up fails.</summary>
    private static JointModel WithUnequalScales(Cohort cohort)
    {
        var priors = PriorScale
            .All.Index()
            .Aggregate(cohort.Spec.Priors, (all, scale) => scale.Item.Set(all, 1.2 + 0.3 * scale.Index));
        return new(cohort with { Spec = cohort.Spec with { Priors = priors } });
    }

    private static Preconditioner Dense(JointModel model)
    {
        var (random, count) = (new SeededRandom(3, 0), model.Layout.Population);
        return new(
            [.. Enumerable.Range(0, count).Select(_ => random.NextNormal())],
            Matrix<double>.Build.Dense(count, count, (i, j) => j < i ? 0.1 * random.NextNormal()
                : j > i ? 0
                : 1.6 * (i % 3) - 0.9)
        );
    }

    private static async Task AssertAgreeAsync(JointModel model, double[][] positions)
    {
        var (preconditioner, density) = (Dense(model), new CollapsedDensity(model));
        using var run = await StanRun.PrepareAsync(model, StanForm.Collapsed, preconditioner);
        double? constant = null;
        foreach (var position in positions)
        {
            var gradient = new double[position.Length];
            var logDensity = density.Evaluate(position, gradient);
            var population = Vector<double>.Build.Dense(gradient[..model.Layout.Population]);
            preconditioner.Factor.TransposeThisAndMultiply(population).ToArray().CopyTo(gradient, 0);

            StanInit.Write(run.Folder["init.json"], model, preconditioner, position);
            var stan = await run.EvaluateAsync();
            constant ??= stan.LogDensity - logDensity;
            AssertClose(logDensity + constant.Value, stan.LogDensity, 1e-9, "log density");
            Assert.Equal(gradient.Length, stan.Gradient.Length);
            for (var i = 0; i < gradient.Length; i++)
                AssertClose(gradient[i], stan.Gradient[i], 1e-6, $"gradient {i}");
        }
    }

    private static void AssertClose(double expected, double actual, double tolerance, string what) =>
        Assert.True(
            double.IsFinite(expected)
                && Math.Abs(actual - expected) <= tolerance * Math.Max(1, Math.Abs(expected)),
            $"{what}: {expected} in C#, {actual} in Stan"
        );
}
