using JointThReg.Data;
using JointThReg.Numerics;
using MathNet.Numerics.Integration;

namespace JointThReg.Likelihood;

/// <summary>One time of each subject's sum over times.</summary>
/// <param name="Outcome">As if the event, if there is one, had come at exactly this time.</param>
/// <param name="LogWeight">One entry; <see cref="Unused"/> where the subject has fewer nodes.</param>
internal readonly record struct TimeNode(Outcomes Outcome, LaneArray LogWeight)
{
    public const double Unused = -1e300;

    /// <summary>
    /// An exact event or a censoring has its own time. An interval has a Gauss–Legendre rule for each piece in which the
    /// time-varying covariates are constant, with more nodes the wider the piece is on the log scale.
    /// </summary>
    public static List<(double Time, double Weight)> Of(Subject subject)
    {
        if (subject.Lower is not { } lower)
            return [(subject.Time, 1)];
        double[] cuts =
        [
            lower,
            .. subject
                .Path.Select(stretch => stretch.From)
                .Where(time => time > lower && time < subject.Time),
            subject.Time,
        ];
        return
        [
            .. from piece in cuts.Zip(cuts.Skip(1))
            let rule = new GaussLegendreRule(piece.First, piece.Second, OrderFor(piece.First, piece.Second))
            from node in rule.Abscissas.Zip(rule.Weights)
            select node,
        ];
    }

    public static int OrderFor(double lower, double upper) =>
        upper < 1.25 * lower ? 5
        : upper < 2.5 * lower ? 8
        : 16;
}
