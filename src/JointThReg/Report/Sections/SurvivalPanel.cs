using JointThReg.Analysis;
using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Report.Plots;
using JointThReg.Specification;

namespace JointThReg.Report.Sections;

/// <summary>A survival plot. It is given times on the user's clock, and draws them in the unit shown.</summary>
internal sealed class SurvivalPanel
{
    /// <summary>Steps smaller than this cannot be seen, and a large cohort has thousands of them.</summary>
    private const double LeastStep = 0.002;

    private readonly ShownTime _clock;
    private readonly double _origin;

    public SurvivalPanel(string title, ModelSpec spec, double from, double to, string cause = "")
    {
        (_clock, _origin) = (ShownTime.OfEvent(spec), spec.Data.Origin);
        Panel = new(title, _clock.Title, cause == "" ? "Event-free" : $"Incidence of {cause}");
        Panel.X.Range(_clock.Of(from), _clock.Of(to));
        Panel
            .Y.Range(0, 1.02)
            .Ticks([new(0, "0"), new(0.25, "0.25"), new(0.5, "0.5"), new(0.75, "0.75"), new(1, "1")]);
    }

    public Panel Panel { get; }

    /// <summary>With its interval.</summary>
    public void Curve(SurvivalCurve curve, Pen pen)
    {
        Panel.Band(
            [.. curve.Times.Select(_clock.Of)],
            [.. curve.Survival.Select(at => at.Lower)],
            [.. curve.Survival.Select(at => at.Upper)],
            pen
        );
        Line(curve.Times, [.. curve.Survival.Select(at => at.Mean)], pen);
    }

    public void Line(IEnumerable<double> times, IReadOnlyList<double> survival, Pen pen) =>
        Panel.Line([.. times.Select(_clock.Of)], survival, pen);

    /// <summary>A group's Kaplan–Meier steps, and its row of numbers at risk.</summary>
    /// <param name="label">Empty if there is one group.</param>
    /// <param name="cause">Given, the steps are Aalen–Johansen's of its incidence.</param>
    public void Observed(string label, IReadOnlyList<Subject> subjects, Pen pen, int? cause = null)
    {
        var estimate = KaplanMeier.Of(subjects);
        var levels = cause is { } own ? estimate.Incidence(subjects, own) : estimate.Survival;
        List<double> x = [_origin],
            y = [cause is null ? 1 : 0];
        for (var i = 0; i < estimate.Times.Count; i++)
            if (Math.Abs(y[^1] - levels[i]) >= LeastStep || i == estimate.Times.Count - 1)
            {
                x.AddRange(_origin + estimate.Times[i], _origin + estimate.Times[i]);
                y.AddRange(y[^1], levels[i]);
            }
        Line(x, y, pen);
        Panel.AtRisk = new([.. Panel.AtRisk?.Rows ?? [], (label, AtRisk)]);

        int AtRisk(double shown)
        {
            var elapsed = UserClock.At(0, shown / _clock.Factor) - _origin;
            return subjects.Count(subject => subject.Entry <= elapsed && subject.Midpoint >= elapsed);
        }
    }
}
