using JointThReg.Analysis.Curves;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;
using MathNet.Numerics.Integration;
using MathNet.Numerics.RootFinding;

namespace JointThReg.Simulation;

/// <summary>The [effect] table of a design file: finds what a term does to the cohort, or the coefficient that gives it a stated effect.</summary>
internal sealed class EffectDesign
{
    /// <summary>Of the synthetic cohort that stands for the population. Both sides of a contrast share it, so little of its error is left.</summary>
    private const int Subjects = 10_000;
    private const int Nodes = 16;
    private const int Stream = 0x454646;

    private readonly Population _truth;
    private readonly int[] _columns;
    private readonly (double[] Low, double[] High) _sides;
    private readonly (double LogStart, double Drift)[] _others;

    /// <param name="columns">The term's, in W.</param>
    private EffectDesign(Population truth, int[] columns, Contrast contrast, IEnumerable<double[]> covariates)
    {
        (_truth, _columns, _sides) = (
            truth,
            columns,
            (contrast.Reference.Predictors, contrast.Profile.Predictors)
        );
        var without = Copy();
        foreach (var column in columns)
            (without.Alpha[column], without.Eta[column]) = (0, 0);
        var (sampler, random) = (new LatentSampler(without), new SeededRandom(1, Stream));
        _others =
        [
            .. from row in covariates
            let subject = sampler.Subject(random, "", row).Subject
            select (Math.Log(subject.Start), subject.Drift),
        ];
    }

    public static Design Apply(DesignTable root, Design design)
    {
        if (!root.Has("effect"))
            return design;
        if (design.Spec.HasRichEvent)
            throw root.Fault(
                "effect",
                "cannot be solved for in a design with causes, interactions, time-varying covariates or sites",
                "State the true coefficients instead."
            );
        var table = root.Table("effect").Only(["term", "level", "time", .. PlannedEffect.Measures]);
        var stated = PlannedEffect.Measures.Where(table.Has).ToList();
        if (stated.Count > 1)
            throw table.Fault(stated[1], $"is given beside '{stated[0]}'", "Keep one.");

        var cohort = Simulator.Run(design.WithTrueSpec(), Subjects, seed: 1).Cohort;
        var (profiles, origin) = (new CohortProfiles(cohort), cohort.Spec.Data.Origin);
        var (term, contrast) = Find(table, profiles);
        var time = table.Optional("time", NumberRule.Positive) ?? CohortEffects.UsualTime(cohort);
        if (cohort.Subjects.Max(subject => subject.Time) is var end && time > end)
            throw root.Fault(
                $"The effect's time, {origin + time}, is beyond the design's follow-up, which ends at {origin + end:G6}.",
                "Give an earlier one, or lengthen the follow-up."
            );

        int[] columns = [.. Enumerable.Range(term.Columns.First, term.Columns.Count)];
        var effect = new PlannedEffect(
            term.Term,
            term.NameOf(contrast),
            stated.FirstOrDefault(CohortEffects.EventFreeTime),
            time,
            origin
        );
        var finder = new EffectDesign(
            design.Truth,
            columns,
            contrast,
            cohort.Subjects.Select(one => one.Covariates)
        );
        if (stated.Count == 0)
            return design with { Effect = effect with { Value = finder.Under(design.Truth, effect) } };

        effect = effect with { Value = table.Number(effect.Measure) };
        var centre = term.IsLowAndHigh ? profiles.Average.Profiles[0] : contrast.Reference;
        return design with
        {
            Effect = effect,
            Truth = finder.Solve(effect, centre.Predictors)
                ?? throw root.Fault(
                    $"No coefficient of '{effect.Term}' gives a {effect.Measure} of {effect.Value} by {origin + time}.",
                    "State a smaller effect: a difference of risks as a fraction, such as -0.1, and one of event-free time in the data's unit."
                ),
        };
    }

    private static (TermProfiles Term, Contrast Contrast) Find(DesignTable table, CohortProfiles profiles)
    {
        var terms = profiles.Standard().Skip(1).Where(term => term.Kind != TermKind.Frailty).ToList();
        var name = table.Text("term");
        var term = terms.Find(term => term.Term == name)
            ?? throw table.Fault(
                "term",
                $"is '{name}', which is not a term of the design",
                Spelling.Suggest(name, [.. terms.Select(term => term.Term)], "Its terms are")
            );
        List<string> levels = [.. term.Contrasts.Select(contrast => contrast.Profile.Level)];
        var index =
            table.Has("level") ? levels.IndexOf(table.Text("level"))
            : levels.Count == 1 ? 0
            : -1;
        return index >= 0
            ? (term, term.Contrasts[index])
            : throw table.Fault(
                "level",
                table.Has("level") ? "is not one to set against the reference" : "is missing",
                $"Give one of {Spelling.List(levels, 20)}, as in --effect {name}={levels[0]}."
            );
    }

    private Population Copy() => new(_truth.Shape, _truth.Flatten());

    /// <summary>Null if the effect is out of reach. One coefficient moves the risk one way only, so there is no second solution.</summary>
    /// <param name="centre">A W whose y0 and drift stay as they are.</param>
    private Population? Solve(PlannedEffect effect, double[] centre)
    {
        var term = _truth.Shape.Terms[_columns[0] - 1];
        var isCategory = term.Kind == TermKind.Covariate && _truth.Shape.Covariates[term.Source].IsCategory;
        int[] moved = [.. _columns.Where(k => !isCategory || _sides.High[k] == 1)];
        var onDrift = term.Parts.HasFlag(EventParts.Drift);

        // By the effect's time, this coefficient parts the two sides by about one SD of the process.
        var unit =
            (onDrift ? 1 / Math.Sqrt(effect.Time) : 1) / (_sides.High[moved[0]] - _sides.Low[moved[0]]);
        if (effect.Value == 0)
            return With(0);
        var sign =
            effect.Measure == CohortEffects.RiskDifference
                ? -Math.Sign(effect.Value)
                : Math.Sign(effect.Value);
        for (
            var (from, to) = (0.0, 0.5 * sign);
            Math.Abs(to) <= (onDrift ? 512 : 8);
            (from, to) = (to, 2 * to)
        )
            if (Excess(to) * effect.Value >= 0)
                return With(Brent.FindRoot(Excess, Math.Min(from, to), Math.Max(from, to), 1e-7));
        return null;

        double Excess(double size) =>
            Under(With(size), effect) / Math.Abs(effect.Value) - Math.Sign(effect.Value);

        Population With(double size)
        {
            var changed = Copy();
            foreach (var coefficients in (double[][])[changed.Alpha, changed.Eta])
            foreach (var k in moved)
            {
                var own =
                    k == moved[0] && coefficients == (onDrift ? changed.Eta : changed.Alpha)
                        ? size * unit
                        : 0;
                (coefficients[0], coefficients[k]) = (
                    coefficients[0] + (coefficients[k] - own) * centre[k],
                    own
                );
            }
            return changed;
        }
    }

    /// <param name="changed">Differs from the truth in the term's coefficients and the intercepts at most.</param>
    private double Under(Population changed, PlannedEffect effect)
    {
        var rule = new GaussLegendreRule(0, effect.Time, Nodes);
        return Side(_sides.High) - Side(_sides.Low);

        double Side(double[] predictors)
        {
            var logStart =
                changed.Alpha[0] - _truth.Alpha[0] + _columns.Sum(k => changed.Alpha[k] * predictors[k]);
            var drift = changed.Eta[0] - _truth.Eta[0] + _columns.Sum(k => changed.Eta[k] * predictors[k]);
            return _others.Average(other =>
                Of(new(Math.Exp(other.LogStart + logStart), other.Drift + drift))
            );
        }

        double Of(FirstHit hit) =>
            effect.Measure == CohortEffects.RiskDifference
                ? 1 - Survival(hit, effect.Time)
                : Enumerable.Range(0, Nodes).Sum(i => rule.GetWeight(i) * Survival(hit, rule.GetAbscissa(i)));
    }

    /// <summary>Far beyond the event S cancels to nothing, and its log is then not a number.</summary>
    private static double Survival(FirstHit hit, double time) =>
        hit.Survival(time) is >= 0 and var chance ? chance : 0;
}
