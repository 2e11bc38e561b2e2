using JointThReg.Model.Markers;
using JointThReg.Model.Parameters;

namespace JointThReg.Model.Event;

/// <summary>How the unseen terms of W vary over the population at one draw, and with them log y0 and the drift.</summary>
internal sealed class LatentDistribution(Population draw)
{
    /// <summary>What the normal terms give. Each has SD 1, and the frailty is independent of the others.</summary>
    public EventCovariance Covariance { get; } =
        IndependentParts(draw)
            .Aggregate(
                draw.Shape.Subject.Frailty is { } frailty
                    ? EventCovariance.Of(draw, frailty.Column)
                    : default,
                (sum, part) => sum + part
            );

    /// <summary>The subjects who have this design row, but for <see cref="CorrelationShifts"/>.</summary>
    /// <param name="within">What their covariates add, if the row is only their mean.</param>
    public NormalSubjects Given(double[] covariates, EventCovariance within = default) =>
        new(draw.LogStartAt(covariates), draw.DriftAt(covariates), Covariance + within);

    /// <summary>What the correlation terms add, at each node of a product rule: unlike the other terms they are not normal.</summary>
    public List<(double LogStart, double Drift, double Weight)> CorrelationShifts()
    {
        var terms = draw.Shape.Terms.Index().Where(term => term.Item.Kind == TermKind.Correlation).ToList();
        List<(double LogStart, double Drift, double Weight)> shifts = [(0, 0, 1)];
        foreach (var (k, term) in terms)
            shifts =
            [
                .. from node in CorrelationTerm.Nodes(
                    draw.A[term.Source],
                    draw.B[term.Source],
                    order: 12 / terms.Count
                )
                from shift in shifts
                select (
                    shift.LogStart + draw.Alpha[k + 1] * node.Term,
                    shift.Drift + draw.Eta[k + 1] * node.Term,
                    shift.Weight * node.Weight
                ),
            ];
        return shifts;
    }

    private static IEnumerable<EventCovariance> IndependentParts(Population draw) =>
        draw.Shape.IsJoint
            ? [EventCovariance.Of(draw, 1, draw.TermCorrelation())]
            : draw.Shape.Subject.Markers.Select(
                (own, q) =>
                    EventCovariance.Of(draw, own.EffectColumns.First, draw.Omega[q])
                    + EventCovariance.Of(draw, own.VariabilityColumn)
            );
}
