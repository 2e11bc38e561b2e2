using JointThReg.Data;
using JointThReg.Likelihood;
using JointThReg.Likelihood.Coordinates;
using JointThReg.Model.Event;
using JointThReg.Model.Markers;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace JointThReg.Tests.Likelihood;

public class LiteralFormTests
{
    public static MatrixTheoryData<int, int> Shapes => new([0, 1, 2, 3], [1, 2, 3, 5, 6]);

    /// <summary>The Jacobian of the whole change of variables is taken numerically, so no algebra is shared.</summary>
    [Theory]
    [MemberData(nameof(Shapes))]
    [InlineData(4, 1)]
    public void The_collapsed_density_is_the_literal_one_up_to_a_constant(int markers, int seed) =>
        AssertIsLiteral(
            new(RandomCohort.Create(seed, markers, 9, seed % 2 == 0 ? PriorSet.Paper : PriorSet.Default))
        );

    public static MatrixTheoryData<int, int> ExtendedShapes =>
        new([0, 1, 2], [1, 2, 3, 4, 5, 6, 7, 9, 10, 11]);

    [Theory]
    [MemberData(nameof(ExtendedShapes))]
    [InlineData(3, 8)]
    public void So_is_the_density_of_every_extension(int markers, int seed) =>
        AssertIsLiteral(
            new(RandomCohort.Extended(seed, markers, 9, seed > 8 ? PriorSet.Paper : PriorSet.Default))
        );

    public static MatrixTheoryData<int, int> FrailShapes => new([0, 1, 2], [1, 2, 3, 5, 6, 10]);

    [Theory]
    [MemberData(nameof(FrailShapes))]
    public void So_is_the_density_with_a_frailty(int markers, int seed) =>
        AssertIsLiteral(new(RandomCohort.Frail(seed, markers, 9)));

    public static MatrixTheoryData<int, int> RobustShapes => new([1, 2, 3], [1, 2, 3, 4, 5, 6, 7, 10]);

    [Theory]
    [MemberData(nameof(RobustShapes))]
    public void So_is_the_density_with_fewer_assumptions(int markers, int seed) =>
        AssertIsLiteral(
            new(RandomCohort.Robust(seed, markers, 9, seed == 5 ? PriorSet.Paper : PriorSet.Default))
        );

    [Theory]
    [MemberData(nameof(RandomCohort.RichShapes), MemberType = typeof(RandomCohort))]
    public void So_is_the_density_with_a_richer_event(Features features, int seed, int markers)
    {
        // An interval's sum over times, and the sums for entry with causes, correlations or products, are compared with simulation in RichIntegrationTests.
        var cohort = RandomCohort.Rich(
            features,
            seed,
            markers,
            9,
            seed == 5 ? PriorSet.Paper : PriorSet.Default
        );
        if (features.HasFlag(Features.Causes) || features.HasFlag(Features.Correlations))
            cohort = cohort with
            {
                Subjects = [.. cohort.Subjects.Select(subject => subject with { Entry = 0, Lower = null })],
            };
        else if (features.HasFlag(Features.Products))
            cohort = cohort with
            {
                Subjects = [.. cohort.Subjects.Select(subject => subject with { Entry = 0 })],
            };

        AssertIsLiteral(new(cohort));
    }

    private static void AssertIsLiteral(JointModel model)
    {
        var (density, recovery) = (new CollapsedDensity(model), new SubjectRecovery(model));
        var gaps = Enumerable
            .Range(1, 3)
            .Select(point =>
            {
                var position = RandomCohort.Position(model, point);
                var jacobian = Matrix<double>.Build.DenseOfColumnArrays(
                    position.Select(
                        (_, i) => FiniteDifference.Of(x => Natural(model, x, recovery), position, i)
                    )
                );
                var (population, subjects, rows) = Literal(model, position, recovery);
                var literal =
                    LiteralPrior.Of(model.Cohort, population).LogDensity
                    + subjects
                        .Select((subject, i) => LogDensity(model, population, i, subject, rows[i]))
                        .Sum();
                var logJacobian = jacobian.LU().U.Diagonal().Sum(pivot => Math.Log(Math.Abs(pivot)));
                return literal + logJacobian - OfEitherSign(model, density, position);
            })
            .ToArray();

        Assert.True(double.IsFinite(gaps[0]));
        Assert.All(gaps, gap => Assert.Equal(gaps[0], gap, 1e-6));
    }

    [Theory]
    [InlineData(1, 2, 0)]
    [InlineData(2, 3, 0)]
    [InlineData(3, 5, 0)]
    [InlineData(2, 3, 0.9)]
    [InlineData(2, 6, 0, true)]
    [InlineData(2, 2, 0, true)]
    [InlineData(1, 5, 0, true)]
    [InlineData(2, 2, 0, true, 1)]
    [InlineData(1, 5, 0, true, -1)]
    [InlineData(2, 8, 0, true, 1)]
    public void Recovered_drifts_effects_and_event_times_have_the_literal_conditional_distribution(
        int markers,
        int seed,
        double towardsCure,
        bool extended = false,
        int frailtySign = 0
    )
    {
        const int Draws = 20_000;
        var model = new JointModel(
            seed == 8 ? RandomCohort.Robust(seed, markers, 11)
            : frailtySign != 0 ? RandomCohort.Frail(seed, markers, 11)
            : extended ? RandomCohort.Extended(seed, markers, 11)
            : RandomCohort.Create(seed, markers, 11)
        );
        var position = RandomCohort.Position(model, seed);
        var drift = model.Layout.Population - model.Shape.DriftColumns.Count;
        for (var k = drift; k < model.Layout.Population; k++)
            position[k] += k == drift ? towardsCure : 0.5;
        if (frailtySign < 0)
            position[model.Layout.Population - 1] *= -1;
        var (recovery, random) = (new SubjectRecovery(model), new SeededRandom(seed));
        var draws = Enumerable
            .Range(0, Draws)
            .Select(_ => Recover(model, recovery, position, random))
            .ToArray();
        int[] columns =
        [
            model.Shape.Subject.Width - 2,
            .. model
                .Shape.Terms.Index()
                .Where(t => t.Item.Kind == TermKind.RandomEffect)
                .Select(t => t.Index),
            .. frailtySign == 0 ? [] : new[] { model.Shape.Subject.Width - 4 },
        ];

        foreach (var (i, literal) in Literal(model, position, recovery).Subjects.Index())
        {
            foreach (var (column, (mean, sd)) in columns.Zip(literal.Posterior()))
            {
                var drawn = draws.Select(draw => draw[i][column]).MeanStandardDeviation();
                Assert.Equal(mean, drawn.Mean, 4.5 * sd / Math.Sqrt(Draws));
                Assert.Equal(sd, drawn.StandardDeviation, 0.03 * sd);
            }

            var subject = model.Cohort.Subjects[i];
            foreach (
                var later in (double[])
                    [subject.Lower is null ? subject.Time + 2 : subject.Midpoint, subject.Time + 20, 1e9]
            )
                Assert.Equal(
                    subject.HadEvent && (subject.Lower is null || later > subject.Time)
                        ? 0
                        : literal.SurvivalAt(later),
                    draws.Average(draw => draw[i][^1] > later ? 1 : 0),
                    0.016
                );
        }
    }

    /// <summary>The density favours one sign of a frailty, and the literal model has only one.</summary>
    private static double OfEitherSign(JointModel model, CollapsedDensity density, double[] position)
    {
        var own = density.Evaluate(position, new double[position.Length]);
        if (model.Size.FrailtyEffect is null)
            return own;
        double[] image = [.. position];
        // Where log y0 has the frailty alone, its score turns round with it.
        var scores = Enumerable.Range(
            model.Layout.Latent(model.Size.SubjectLatents - 1, 0),
            model.Size.StartEffects.Length == 1 || model.Shape.HasCauses ? model.Layout.Order.Length : 0
        );
        var loadings =
            from cause in model.Shape.Causes
            from family in (Family[])[Family.Alpha, Family.Eta]
            select model.Shape.Parameters.Of(family, cause.Index).Range.End.Value - 1;
        foreach (var i in loadings.Concat(scores))
            image[i] = -image[i];
        return own + Math.Log(1 + Math.Exp(density.Evaluate(image, new double[position.Length]) - own));
    }

    private static double LogDensity(
        JointModel model,
        Population at,
        int i,
        LiteralSubject literal,
        double[] row
    )
    {
        var (spec, subject) = (model.Cohort.Spec, model.Cohort.Subjects[i]);
        if (!model.Shape.HasCauses)
            return literal.LogDensity()
                + (
                    subject is { HadEvent: true, Lower: null }
                        ? LiteralEvent.LogRate(spec, at.Causes[0], subject, subject.Time)
                        : 0
                );
        var places = model.Shape.Subject;
        var w = LiteralEvent.W(spec, at.Shape, subject, term => term.Kind switch
            {
                TermKind.Frailty => row[places.Frailty.Value.Place],
                TermKind.RandomEffect => row[places.Markers[term.Source].EffectPlaces[term.Index]]
                    / at.Sigma[term.Source][term.Index],
                TermKind.Variability => (literal.Latents[term.Source] - at.Gamma[term.Source])
                    / at.Psi[term.Source],
                _ => CorrelationTerm
                    .Of(at.A[term.Source], at.B[term.Source])
                    .Standardise(literal.Latents[at.Gamma.Length + term.Source]),
            });
        foreach (var (cause, (start, drift)) in at.Causes.Zip(places.ProcessPlaces))
        {
            Assert.Equal(LiteralEvent.Process(cause, subject, w).Start, row[start], 1e-8 * row[start]);
            Assert.Equal(LiteralEvent.Process(cause, subject, w).Drift, row[drift], 1e-8);
        }
        return literal.LogDensityWith(Effects(model, row))
            + LiteralEvent.At(spec, at, subject, w, subject.Time);
    }

    private static double[] Effects(JointModel model, double[] row) =>
        [
            .. model.Shape.Subject.Markers.SelectMany(marker => row[marker.EffectPlaces.Range]),
            .. model.Shape.Subject.Frailty is { } frailty ? [row[frailty.Place]] : Array.Empty<double>(),
        ];

    private static double[] Natural(JointModel model, double[] position, SubjectRecovery recovery)
    {
        var (population, subjects, rows) = Literal(model, position, recovery, withDensities: false);
        return
        [
            .. LiteralPrior.Of(model.Cohort, population).Values,
            .. subjects
                .Zip(rows)
                .SelectMany(own =>
                    model.Shape.HasCauses
                        ? own.First.MarkerLatents.Concat(Effects(model, own.Second))
                        : own.First.Latents
                ),
        ];
    }

    /// <param name="withDensities">False spares the sum for entry, on which no latent value depends.</param>
    private static (Population Population, LiteralSubject[] Subjects, double[][] Rows) Literal(
        JointModel model,
        double[] position,
        SubjectRecovery recovery,
        bool withDensities = true
    )
    {
        var population = new PopulationPart(model).ToPopulation(position);
        var rows = Recover(model, recovery, position, new SeededRandom(1));
        return (population, [.. model.Cohort.Subjects.Select(Subject)], rows);

        LiteralSubject Subject(Subject subject, int i)
        {
            var (plain, at) = model.Shape.HasRichEvent
                ? LiteralEvent.Plain(model.Cohort, population, subject)
                : (subject, population);
            double[] own = model.Shape.HasCauses
                ? [.. rows[i][..model.Shape.Subject.ProcessPlaces[0].Start], 1, 0, 0]
                : rows[i];
            return new(
                withDensities ? plain : plain with { Entry = 0 },
                at,
                own,
                new(Completed(model, i, position))
            );
        }
    }

    private static double[][] Recover(
        JointModel model,
        SubjectRecovery recovery,
        double[] position,
        SeededRandom random
    )
    {
        var values = new double[model.Cohort.Subjects.Count * model.Shape.Subject.Width];
        recovery.Draw(position, random, values);
        return [.. values.Chunk(model.Shape.Subject.Width)];
    }

    private static IEnumerable<double> Completed(JointModel model, int subject, double[] position)
    {
        var next = model.Layout.FirstCensored(Array.IndexOf(model.Layout.Order, subject));
        foreach (
            var (q, marker) in model
                .Cohort.Subjects[subject]
                .Visits.SelectMany(visit => visit.Markers.Index())
        )
        {
            if (!marker.IsCensored)
                continue;
            var reach =
                model.Rough.Markers[q].Reach(subject, marker.Kind) * model.Standard.Scaling.Markers[q].Sd;
            Assert.Equal(marker.Kind == MeasurementKind.AboveLimit, reach > 0);
            yield return marker.Value + reach * Math.Log(1 + Math.Exp(position[next++]));
        }
    }
}
