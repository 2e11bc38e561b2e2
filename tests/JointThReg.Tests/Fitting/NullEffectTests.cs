using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Numerics;
using JointThReg.Sampling;
using JointThReg.Specification;
using JointThReg.Tests.Analysis;

namespace JointThReg.Tests.Fitting;

/// <summary>How often a term with no effect is given one, on synthetic cohorts made here and not by the simulator. See docs/validation.md.</summary>
public class NullEffectTests
{
    private const int Cohorts = 10;

    [Theory(Explicit = true)]
    [InlineData("noise")]
    [InlineData("frailty")]
    [InlineData("turn")]
    public async Task The_remedy_leaves_a_null_term_without_an_effect(string design)
    {
        await CountAsync(design, remedy: false);
        var (excluded, intervals, converged) = await CountAsync(design, remedy: true);

        Assert.InRange(excluded, 0, (design == "noise" ? 0.1 : 0.2) * intervals);
        Assert.InRange(converged, 0.9 * Cohorts, Cohorts);
    }

    private static async Task<(int Excluded, int Intervals, int Converged)> CountAsync(
        string design,
        bool remedy
    )
    {
        var (excluded, intervals, converged) = (0, 0, 0);
        for (var seed = 1; seed <= Cohorts; seed++)
        {
            var random = new SeededRandom(seed);
            var cohort =
                design == "noise"
                    ? Noise(random)
                    : new(
                        new() { Markers = [new("x")] },
                        [],
                        [.. Enumerable.Range(0, 600).Select(i => Draw(design, i, random))]
                    );
            if (remedy)
                cohort =
                    design == "turn"
                        ? cohort with
                        {
                            Subjects =
                            [
                                .. cohort.Subjects.Select(one =>
                                    one with
                                    {
                                        Visits = one.VisitsUpTo(one.Time, lag: 2),
                                    }
                                ),
                            ],
                        }
                        : cohort with
                        {
                            Spec = cohort.Spec with { Predictors = new() { Frailty = true } },
                        };
            // The targets of 'jthr study', cut short: a fit that fails would otherwise run for many minutes.
            var options = new SamplingOptions
            {
                Chains = 2,
                TargetEss = 200,
                TargetRhat = 1.05,
                MaxDraws = 3000,
            };
            var chains = (await Fits.SampleAsync(cohort, options)).Chains;
            var nulls = CohortEffects
                .Of(cohort, new(new(cohort), chains), CohortEffects.UsualTime(cohort))
                .FindAll(one =>
                    one.Measure == CohortEffects.EventFreeTime
                    && (design == "noise" || one.Term == "x.variability")
                );
            excluded += nulls.Count(one => one.Posterior.Lower > 0 || one.Posterior.Upper < 0);
            intervals += nulls.Count;
            converged += ConvergenceReport.Of(chains, Summaries.Of(chains), 200, 1.05).Failed ? 0 : 1;
        }
        Fits.Show(
            $"{design}, {(remedy ? "remedied" : "plain")}: {excluded} of {intervals} intervals exclude 0; {converged} of {Cohorts} fits converged"
        );
        return (excluded, intervals, converged);
    }

    /// <summary>The visits and deaths of prothro, with random numbers for its marker.</summary>
    private static Cohort Noise(SeededRandom random)
    {
        var spec = new ModelSpec
        {
            Data = new() { EventTime = "Time", Event = "death" },
            Markers = [new("pro")],
        };
        var real = CohortReader.Read(Repo.SharedData("prothro.csv"), null, spec).Cohort;
        return real with { Subjects = [.. real.Subjects.Select(Replace)] };

        Subject Replace(Subject subject)
        {
            var (level, slope, sd) = (
                73 + 19 * random.NextNormal(),
                3.7 * random.NextNormal(),
                Math.Exp((5.66 + 0.55 * random.NextNormal()) / 2)
            );
            return subject with
            {
                Visits =
                [
                    .. subject.Visits.Select(visit =>
                        At(visit.Time, level + slope * visit.Time + sd * random.NextNormal())
                    ),
                ],
            };
        }
    }

    private static Subject Draw(string design, int id, SeededRandom random)
    {
        var (level, slope, sd) = (
            random.NextNormal(),
            random.NextNormal(),
            0.5 * Math.Exp(0.3 * random.NextNormal())
        );
        var logStart = 1.7 - 0.25 * level + (design == "frailty" ? 0.6 * random.NextNormal() : 0);
        var (time, censoring) = (
            Synthetic.EventTime(new(Math.Exp(logStart), -0.55 - 0.12 * slope), random),
            8 + 12 * random.NextDouble()
        );
        var visits =
            from j in Enumerable.Range(0, 10)
            let t = j == 0 ? 0 : j + 0.4 * random.NextDouble() - 0.2
            where t <= (design == "turn" ? censoring : Math.Min(time, censoring))
            let turn = design == "turn" ? 2 / (1 + Math.Exp((time - t) / 0.8)) : 0
            select At(t, level + (0.1 + 0.1 * slope) * t + turn + sd * random.NextNormal());
        return new($"{id}", Math.Min(time, censoring), time <= censoring, [], [.. visits]);
    }

    private static Visit At(double time, double value) => new(time, [new(MeasurementKind.Observed, value)]);
}
