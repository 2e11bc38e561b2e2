using JointThReg.Draws;
using JointThReg.Likelihood;
using JointThReg.Likelihood.Coordinates;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Fitting;

/// <summary>What the draws say of the model and its priors, however well the chains mixed.</summary>
internal static class ModelWarnings
{
    /// <summary>A posterior SD above this share of the prior's means that the prior has half of the precision.</summary>
    private const double LittleNarrower = 0.7;

    /// <summary>At κ = 50, W fixes the event time to within 2%: no cohort can tell that from exactly.</summary>
    private const double RunawayKappa = 50;
    private const double RunawayOmega = 0.99;

    /// <summary>At Psi = 3, residual SDs of subjects 2 SDs either side of the mean differ 400-fold.</summary>
    private const double RunawayPsi = 3;

    /// <summary>The share of draws at which a runaway reaches into a 95% interval.</summary>
    private const double Share = 0.025;

    public static IReadOnlyList<Warning> Of(JointModel model, IReadOnlyList<ChainDraws> chains)
    {
        Population[] draws =
        [
            .. chains.SelectMany(chain => chain.Rows).Select(row => new Population(model.Shape, row)),
        ];
        return
        [
            .. Runaways(model, draws).Select(text => new Warning(WarningKind.Runaway, text)),
            .. PriorBound(model, draws).Select(text => new Warning(WarningKind.WeakData, text)),
        ];
    }

    private static IEnumerable<string> Runaways(JointModel model, Population[] draws)
    {
        var paper = model.Cohort.Spec.Priors.Set == PriorSet.Paper;
        var priors = model.Shape.Causes.Select(cause => new EventPrior(model.Standard, cause)).ToList();
        if (
            ShareOf(draw =>
                model.Shape.ModelsEvent
                && priors.Exists(prior => prior.Alpha(draw, 0) > Math.Log(RunawayKappa))
            )
            is > Share
                and var sharp
        )
            yield return $"in {100 * sharp:F0}% of draws y0 and the drift are so large that the predictors fix the "
                + "event time almost exactly. There the likelihood levels off, so the prior and not the data sets the size "
                + "of alpha[1] and of every eta. "
                + (
                    paper
                        ? "The paper's priors have most of their volume there: refit with --priors default."
                        : "Medians are little affected; do not interpret those sizes, or lower log_kappa_sd under [priors]."
                );

        foreach (var (q, marker) in model.Shape.Markers.Index())
        {
            if (ShareOf(draw => IsCollinear(draw.Omega[q])) is > Share and var tied)
                yield return $"in {100 * tied:F0}% of draws two random effects of {marker.Column} are correlated "
                    + $"beyond ±{RunawayOmega}, so their separate coefficients mean little. "
                    + (paper ? "Refit with --priors default. If that does not help, move" : "Move")
                    + " --origin closer to the visits, or give the marker fewer random effects.";
            if (ShareOf(draw => draw.Psi[q] > RunawayPsi) is > Share and var wide)
                yield return $"in {100 * wide:F0}% of draws Psi[{q + 1}] is above {RunawayPsi}, so some subjects have "
                    + $"almost no residual variance in {marker.Column} next to others. Values that lie exactly on a subject's "
                    + "own line (rounding, a ceiling) or a very skewed marker cause this. Declare the limit or transform "
                    + "the marker, and until then do not trust its variability's effect.";
        }

        double ShareOf(Func<Population, bool> test) => (double)draws.Count(test) / draws.Length;
    }

    private static bool IsCollinear(double[,] omega)
    {
        for (var p = 0; p < omega.GetLength(0); p++)
        for (var r = 0; r < p; r++)
            if (Math.Abs(omega[p, r]) > RunawayOmega)
                return true;
        return false;
    }

    private static IEnumerable<string> PriorBound(JointModel model, Population[] draws)
    {
        string[] bound =
        [
            .. from cause in model.Shape.Causes
            from coefficient in new EventPrior(model.Standard, cause).Coefficients()
            let ratio = Scale.Of(draws.Select(coefficient.Value)).Sd / coefficient.PriorSd
            where ratio > LittleNarrower
            select $"{coefficient.Variable.Name} ({coefficient.Variable.Label}, {100 * ratio:F0}% of the prior's SD)",
        ];
        if (bound.Length > 0)
            yield return $"The posterior is little narrower than the prior for {string.Join(", ", bound)}. The data say little "
                + "about such a coefficient, and its interval mostly reflects the prior: report it as such, or fit fewer terms.";
    }
}
