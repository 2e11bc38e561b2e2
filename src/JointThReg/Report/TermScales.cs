using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Model.Event;
using JointThReg.Model.Markers;
using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Report;

/// <summary>Says what a term's high and low values are in the data's own units.</summary>
/// <param name="mean">The posterior mean of each parameter.</param>
internal sealed class TermScales(Cohort cohort, Population mean)
{
    private readonly Labels _labels = cohort.Spec.Labels;

    public TermScales(Cohort cohort, PopulationDraws draws)
        : this(cohort, draws.Mean()) { }

    /// <summary>"a within-person SD of 21 against 14 mg/dL"; null for a term with named levels, or with no units.</summary>
    public string? Of(TermProfiles term)
    {
        if (!term.IsLowAndHigh || term.Kind == TermKind.Frailty)
            return null;
        var (low, high) = (term.Profiles[0].Value, term.Profiles[1].Value);
        if (term.IsCovariate)
            return InUnits(term.Column, value => value);
        var own = mean.Shape.Terms[term.Columns.First - 1];
        if (own.Kind == TermKind.Correlation)
        {
            var (centre, sd) = CorrelationTerm.Of(mean.A[own.Source], mean.B[own.Source]);
            return $"a within-person {(mean.Shape.Pairs[own.Source].Column > 0 ? "partial " : "")}correlation of {Against(sds => centre + sds * sd)}";
        }

        var (q, marker) = (own.Source, mean.Shape.Markers[own.Source]);
        var scale =
            marker.Transform != MarkerTransform.None ? $" on the {marker.Transform.Name()} scale"
            : _labels.UnitOf(marker.Column) == "%" ? " percentage points"
            : Unit(marker.Column);
        // On a log scale a difference is a percentage, whatever the marker's level.
        double? toLog = marker.Transform switch
        {
            MarkerTransform.Log => 1,
            MarkerTransform.Log10 => Math.Log(10),
            _ => null,
        };
        if (own.Kind == TermKind.Variability)
        {
            var logVariance =
                mean.Gamma[q] + OverVisits(visit => mean.LogVarianceShiftAt(q, visit.Time, visit.Covariates));
            return toLog is { } factor
                ? $"a within-person coefficient of variation of {Against(sds => 100 * Math.Sqrt(Math.Exp(factor * factor * Variance(sds)) - 1), "%")}"
                : $"a within-person SD of {Against(sds => Math.Sqrt(Variance(sds)))}{scale}";

            double Variance(double sds) => Math.Exp(logVariance + sds * mean.Psi[q]);
        }

        var (time, sigma) = (ShownTime.OfVisits(cohort.Spec), mean.Sigma[q][own.Index]);
        if (own.Index == 0)
        {
            var level = OverVisits(visit => mean.MeanAt(q, 0, visit.Covariates, cohort.Sites.Count));
            return InUnits(marker.Column, sds => Undo(marker.Transform, level + sds * sigma))
                + (marker.Random == 1 && marker.Degree == 0 ? "" : $" at {Prose.Start(cohort.Spec)}");
        }
        var step = (high - low) * sigma / Math.Pow(time.Factor, own.Index);
        var per = time.Unit is { } unit ? $"per {unit.Name()[..^1]}" : $"per unit of {time.Name}";
        return own.Index > 1
                ? $"a coefficient of time squared that is larger by {Prose.Number(step, 2)}{scale}"
            : toLog is { } ln
                ? $"a rise that is steeper by {Prose.Number(100 * (Math.Exp(ln * step) - 1), 2)}% {per}"
            : $"a slope that is higher by {Prose.Number(step, 2)}{scale} {per}";

        string InUnits(string column, Func<double, double> value) =>
            _labels.UnitOf(column) == "%" ? Against(value, "%") : Against(value) + Unit(column);

        string Against(Func<double, double> value, string sign = "")
        {
            var digits = Rounding.To(2 * (value(high) - value(low)));
            return $"{digits.Format(value(high))}{sign} against {digits.Format(value(low))}{sign}";
        }
    }

    private static double Undo(MarkerTransform transform, double value) =>
        transform.Undo(transform == MarkerTransform.Sqrt ? Math.Max(0, value) : value);

    private string Unit(string column) => _labels.UnitOf(column) is { } unit ? " " + unit : "";

    private double OverVisits(Func<Visit, double> value) =>
        cohort.Subjects.SelectMany(subject => subject.Visits).Average(value);
}
