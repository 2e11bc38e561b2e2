using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Simulation;

/// <summary>The [fit] table of a design file: how the cohort is to be fitted, which changes none of its data.</summary>
internal static class FitDesign
{
    public static Design Apply(DesignTable root, Design design)
    {
        var table = root.Table("fit").Only("plain", "lag");
        var spec = design.Spec with
        {
            Sample = new() { Lag = table.Optional("lag", NumberRule.NotNegative) },
        };
        return table.Flag("plain") is true && Plain(spec) is var plain && plain != spec
            ? design with
            {
                Spec = plain,
                TrueSpec = spec,
            }
            : design with
            {
                Spec = spec,
            };
    }

    /// <summary>The paper's model with straight lines, and none of the remedies.</summary>
    private static ModelSpec Plain(ModelSpec spec)
    {
        var curvatures = spec.Markers.Select(marker => $"{marker.Column}.{ModelShape.EffectName(2)}");
        return spec with
        {
            Markers =
            [
                .. spec.Markers.Select(marker =>
                    marker with
                    {
                        Degree = Math.Min(marker.Degree, 1),
                        Random = Math.Min(marker.Random, 2),
                        Knots = new(),
                        VarianceCovariates = new(),
                    }
                ),
            ],
            Predictors = spec.Predictors with
            {
                Frailty = false,
                OmitFromStart = new(spec.Predictors.OmitFromStart.Except(curvatures)),
                OmitFromDrift = new(spec.Predictors.OmitFromDrift.Except(curvatures)),
            },
            Dependence = new(),
            Sample = new(),
        };
    }
}
