using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>The log prior of the standardised parameters, up to a constant, under either set of priors.</summary>
internal sealed class PopulationPrior(
    PriorSpec priors,
    ModelShape shape,
    PopulationTransform standard,
    UserUnits user
)
{
    private readonly bool _paper = priors.Set == PriorSet.Paper;

    public Real LogDensity()
    {
        var total =
            !shape.ModelsEvent ? 0
            : _paper ? PaperEvent()
            : DefaultEvent();
        for (var q = 0; q < shape.Markers.Count; q++)
            total += Marker(q);
        for (var m = 0; m < shape.Pairs.Count; m++)
            total -= priors.CorrelationRate * (standard.A[m] + standard.B[m]);
        return total;
    }

    private static Real Normal(Real x, double sd) => -0.5 / (sd * sd) * x.Square();

    private static Real HalfCauchy(Real x, double scale) => -(scale * scale + x.Square()).Log();

    private Real Marker(int q)
    {
        var total =
            Normal(_paper ? user.Gamma(q) : standard.Gamma[q], priors.GammaSd)
            + HalfCauchy(standard.Psi[q], priors.PsiScale);
        for (var k = 0; k < standard.Beta[q].Length; k++)
            total += Normal(_paper ? user.Beta(q, k) : standard.Beta[q][k], priors.BetaSd);
        var effects = standard.Effects[q];
        for (var p = 0; p < effects.Sigma.Length; p++)
            total += HalfCauchy(_paper ? user.Sigma(q, p) : effects.Sigma[p], priors.SigmaScale);
        return total + 2 * (priors.OmegaShape - 1) * effects.LogVolume;
    }

    private Real DefaultEvent()
    {
        var total =
            Normal(standard.Alpha[0] - priors.LogKappaMean, priors.LogKappaSd)
            + Normal(standard.Delta[0], priors.Delta0Sd);
        for (var k = 1; k < shape.StartColumns.Count; k++)
            total += Normal(standard.Alpha[shape.StartColumns[k]], priors.AlphaSd);
        for (var k = 1; k < shape.DriftColumns.Count; k++)
            total += Normal(standard.Delta[shape.DriftColumns[k]], priors.DeltaSd);
        return total;
    }

    private Real PaperEvent()
    {
        // Each eta is s times its δ plus what does not depend on any δ; all other changes of unit are constant.
        var total = shape.DriftColumns.Count * standard.DriftScale.Log();
        for (var k = 0; k < standard.Alpha.Length; k++)
            total += Normal(user.Alpha(k), priors.AlphaSd) + Normal(user.Eta(k), priors.EtaSd);
        return total;
    }
}
