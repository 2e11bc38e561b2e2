using JointThReg.Data;
using JointThReg.Numerics;
using MathNet.Numerics.Statistics;

namespace JointThReg.Model.Parameters;

/// <summary>
/// The centres and scales that make a cohort unit-free. The model is always computed on that scale, and the
/// default priors are stated on it.
/// </summary>
internal sealed class Scaling
{
    public Scaling(Cohort cohort)
    {
        var visits = cohort.Subjects.SelectMany(subject => subject.Visits);
        Markers =
        [
            .. cohort.Spec.Markers.Select(
                (_, q) =>
                    Scale.Of(visits.Select(v => v.Markers[q]).Where(m => !m.IsMissing).Select(m => m.Value))
            ),
        ];
        var shape = new ModelShape(cohort);
        var rows = cohort.Subjects.Select(subject => shape.Subject.DesignRow(subject.Covariates)).ToList();
        Covariates =
        [
            .. rows[0]
                .Select((_, c) => Scale.Of(rows.Select(row => row[c])))
                .Select((scale, c) => c < shape.Subject.KnownColumns.Count ? scale : new(0, scale.Sd)),
        ];
        Paces = [.. shape.PaceCentres.Select((_, k) => PersonTime.ScaleOf(cohort.Subjects, k))];
        MeanColumns =
        [
            .. shape.MeanColumns.Select(column =>
                Scale.Of(visits.Select(visit => column.At(visit.Time, visit.Covariates)))
            ),
        ];

        // With every visit at the origin only a constant can be fitted, and any unit of time will do.
        VisitTime = visits.Select(visit => visit.Time).RootMeanSquare() is > 0 and var size ? size : 1;
        VisitGap = (cohort.Spec.Dependence.Serial ? cohort.MedianGap() : null) ?? VisitTime;
        EventTime = cohort.ModelsEvent ? cohort.Subjects.Average(subject => subject.Midpoint) : 1;
    }

    /// <summary>Of all of a marker's values, a censored one counted as its limit.</summary>
    public IReadOnlyList<Scale> Markers { get; }

    /// <summary>Of each column of the subjects' design rows. One that multiplies a marker's term keeps its own centre.</summary>
    public IReadOnlyList<Scale> Covariates { get; }

    /// <summary>Of each column of the subjects' paths, over their time.</summary>
    public IReadOnlyList<Scale> Paces { get; }

    /// <summary>Of each of the shape's mean columns, over the visits.</summary>
    public IReadOnlyList<Scale> MeanColumns { get; }

    /// <summary>The root mean square of the visit times.</summary>
    public double VisitTime { get; }

    /// <summary>The median gap between visits, where the prior of a serial range is centred. Set only for serial correlation.</summary>
    public double VisitGap { get; }

    /// <summary>The mean event or censoring time, T̄.</summary>
    public double EventTime { get; }

    /// <summary>As <see cref="EffectUnit"/>, for any column of the markers' shared basis.</summary>
    public double BetaUnit(int marker, int column, int polynomials) =>
        column < polynomials
            ? EffectUnit(marker, column)
            : Markers[marker].Sd / MeanColumns[column - polynomials].Sd;

    /// <summary>What a standardised coefficient of this power of time is multiplied by to be in the user's units.</summary>
    public double EffectUnit(int marker, int power) => Markers[marker].Sd / Math.Pow(VisitTime, power);
}
