using JointThReg.Data;

namespace JointThReg.Analysis.Prediction;

/// <summary>What is predicted for one subject. Times are on the user's clock, except those within the subject.</summary>
/// <param name="Known">The subject as it was known at the landmark: censored there, with no later visit.</param>
/// <param name="Survival">At each horizon: the chance of no event, and the interval of the subject's own chance.</param>
/// <param name="Median">The predicted curve's median, and the interval of the subject's own median.</param>
/// <param name="EventTime">That median, and the interval that holds the event time itself.</param>
/// <param name="Error">The largest Monte Carlo error of a chance.</param>
internal sealed record SubjectPrediction(
    Subject Known,
    double Landmark,
    IReadOnlyList<(double Horizon, Predicted Chance)> Survival,
    Predicted Median,
    Predicted EventTime,
    double Error
)
{
    /// <summary>With competing causes, for each: its chance by each horizon. All else is then of the first event of any cause.</summary>
    public IReadOnlyList<(string Cause, Predicted[] Chances)> Incidence { get; init; } = [];
}
