using MathNet.Numerics.Statistics;

namespace JointThReg.Analysis.Comparison;

/// <summary>One subject's expected log predictive density, and effective number of parameters, by PSIS-LOO and by WAIC.</summary>
internal sealed record SubjectScore(
    double Loo,
    double LooParameters,
    double ParetoK,
    double Waic,
    double WaicParameters
)
{
    /// <inheritdoc cref="SubjectLikelihood.Variance"/>
    public double Variance { get; init; }

    /// <inheritdoc cref="SubjectLikelihood.Noise"/>
    public double Noise { get; init; }

    public static SubjectScore Of(SubjectLikelihood likelihood)
    {
        var logs = likelihood.Logs;
        var weights = Array.ConvertAll(logs, log => -log);
        var shape = Psis.Smooth(weights);
        var loo =
            Psis.LogSumExp([.. logs.Zip(weights, (log, weight) => log + weight)]) - Psis.LogSumExp(weights);
        var (within, spread) = (Psis.LogSumExp(logs) - Math.Log(logs.Length), logs.Variance());
        return new(loo, within - loo, shape, within - spread, spread)
        {
            Variance = likelihood.Variance,
            Noise = likelihood.Noise,
        };
    }
}
