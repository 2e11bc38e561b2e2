using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>A coefficient of the event model on the scale on which its prior is a normal with a fixed SD.</summary>
/// <param name="Variable">The reported variable that it decides.</param>
internal sealed record PriorCoefficient(Variable Variable, double PriorSd, Func<Population, double> Value)
{
    /// <summary>One for each alpha and eta.</summary>
    public static IEnumerable<PriorCoefficient> Of(JointModel model)
    {
        var (shape, priors) = (model.Shape, model.Cohort.Spec.Priors);
        foreach (var variable in shape.Variables.Where(variable => variable.Family is "alpha" or "eta"))
        {
            var isStart = variable.Family == "alpha";
            var k = (isStart ? shape.StartColumns : shape.DriftColumns)[variable.Indices[0] - 1];
            yield return (priors.Set, isStart) switch
            {
                (PriorSet.Paper, true) => new(variable, priors.AlphaSd, draw => draw.Alpha[k]),
                (PriorSet.Paper, false) => new(variable, priors.EtaSd, draw => draw.Eta[k]),
                (_, true) => new(variable, k == 0 ? priors.LogKappaSd : priors.AlphaSd, draw =>
                    Alpha(model, draw, k)
                ),
                (_, false) => new(variable, k == 0 ? priors.Delta0Sd : priors.DeltaSd, draw =>
                    Delta(model, draw, k)
                ),
            };
        }
    }

    /// <summary>α_k, or log κ for column 0.</summary>
    public static double Alpha(JointModel model, Population draw, int column) =>
        Centred(model, draw.Alpha, column)
        - (column == 0 ? 0.5 * Math.Log(model.Standard.Scaling.EventTime) : 0);

    private static double Delta(JointModel model, Population draw, int column)
    {
        var scale = Math.Sqrt((1 + Math.Exp(2 * Alpha(model, draw, 0))) / model.Standard.Scaling.EventTime);
        return Centred(model, draw.Eta, column) / scale + (column == 0 ? 1 : Alpha(model, draw, column));
    }

    private static double Centred(JointModel model, double[] coefficients, int column)
    {
        var (scales, first) = (model.Standard.Scaling.Covariates, model.Size.CovariateColumn(0));
        return column == 0
            ? coefficients[0] + scales.Select((scale, c) => scale.Mean * coefficients[first + c]).Sum()
            : coefficients[column] * (column < first ? 1 : scales[column - first].Sd);
    }
}
