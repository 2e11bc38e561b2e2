using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Specification;
using static JointThReg.Report.Prose;

namespace JointThReg.Report.Sections;

/// <summary>The priors that a fit had, with any scale that the user changed, and none that its model lacks.</summary>
internal static class PriorsText
{
    public static string Of(PriorSpec priors, ModelShape shape) =>
        (
            priors.Set == PriorSet.Paper
                ? "Priors were those of Yu et al. in form, on the data's own units. "
                : Standardising(shape)
        )
        + Markers(priors, shape)
        + (
            !shape.ModelsEvent ? ""
            : priors.Set == PriorSet.Paper
                ? $"The coefficients of log y0 had {Normal(0, priors.AlphaSd)} priors and those of the drift {Normal(0, priors.EtaSd)}."
            : DefaultEvent(priors, shape)
        );

    private static string Normal(double mean, double sd) => $"N({Number(mean)}, {Number(sd)}²)";

    private static string Standardising(ModelShape shape) =>
        shape.Markers.Count > 0
            ? $"Priors were set on standardised data: markers{(shape.Covariates.Count > 0 ? " and covariates" : "")} were centred and divided by their SDs, and visit time was divided by its root mean square{(shape.MarkerColumns.Any(columns => columns.Length > 0) ? ", and the means' other columns by their SDs" : "")}. "
        : shape.Covariates.Count > 0
            ? "Priors were set with the covariates centred and divided by their SDs. "
        : "";

    private static string Markers(PriorSpec priors, ModelShape shape)
    {
        if (shape.Markers.Count == 0)
            return "";
        List<string> parts =
        [
            $"{Normal(0, priors.BetaSd)} for the mean trajectories' coefficients",
            $"half-Cauchy({Number(priors.SigmaScale)}) for the random effects' SDs",
        ];
        if (shape.IsJoint)
            parts.Add(
                $"LKJ({Number(priors.OmegaShape)}) for the correlation matrix of all random effects and log residual variances"
            );
        else if (shape.Markers.Any(marker => marker.Random > 1))
            parts.Add($"LKJ({Number(priors.OmegaShape)}) for their correlations");
        parts.Add(
            $"{Normal(0, priors.GammaSd)} for the mean and half-Cauchy({Number(priors.PsiScale)}) for the SD of the log residual variances"
        );
        if (shape.IsSerial)
            parts.Add(
                $"uniform for the share of serial correlation and N(log g, {Number(priors.SerialRangeSd)}²) for the log of its range, where g is the median gap between visits"
            );
        if (shape.VarianceColumns.Any(columns => columns.Length > 0))
            parts.Add($"{Normal(0, priors.TauSd)} for the effect of one SD of each variance covariate");
        if (shape.Pairs.Count > 0)
            parts.Add(
                $"exponential (rate {Number(priors.CorrelationRate)}) for both shapes of the Beta distribution of (c + 1)/2, where c is a subject's {(shape.Pairs.Count > 1 ? "partial " : "")}correlation between two markers"
            );
        return $"They were {string.Join("; ", parts[..^1])}; and {parts[^1]}. ";
    }

    private static string DefaultEvent(PriorSpec priors, ModelShape shape)
    {
        var intercepts =
            $"log κ ~ {Normal(priors.LogKappaMean, priors.LogKappaSd)}, δ₀ ~ {Normal(0, priors.Delta0Sd)}";
        if (shape.Terms.Count == 0)
            return $"With T the mean event or censoring time, log y0 = ½ log T + log κ and drift = √((1 + κ²)/T) (δ₀ − 1), with the priors {intercepts}.";
        return "With T the mean event or censoring time and W the standardised predictors, log y0 = ½ log T + log κ + α′W and "
            + $"drift = √((1 + κ²)/T) (δ₀ − 1 + (δ − α)′W), with the priors {intercepts}, each α ~ {Normal(0, priors.AlphaSd)} and each δ ~ {Normal(0, priors.DeltaSd)}."
            + (
                shape.Terms.All(term => term.Parts == EventParts.Both || term.Kind == TermKind.Pace)
                    ? ""
                    : " A term left out of log y0 had α = 0, and one left out of the drift had δ = α."
            );
    }
}
