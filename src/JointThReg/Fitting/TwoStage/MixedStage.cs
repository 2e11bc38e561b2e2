using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Fitting.TwoStage;

/// <summary>The first stage of tsme: each marker's predicted random effects and log residual variance, standardised.</summary>
internal static class MixedStage
{
    /// <summary>A variance under this share of the common one is rounding error, and its log would be an outlier.</summary>
    private const double Negligible = 1e-24;
    private const double Collinear = 0.99;

    public static FirstStage Run(Cohort cohort, CancellationToken cancellation)
    {
        var standard = new StandardCohort(cohort);
        var (columns, warnings) = (new List<double[]>(), new List<Warning>());
        var estimates = new Population(
            new ModelShape(cohort.Spec, [], cohort.MeanCovariates, modelsEvent: false)
        );
        foreach (var (q, marker) in cohort.Spec.Markers.Index())
        {
            var fit = MixedFit.Of(standard, q, cancellation);
            (estimates.Beta[q], estimates.Sigma[q], estimates.Omega[q]) = (fit.Beta, fit.Sigma, fit.Omega);
            estimates.Gamma[q] = Math.Log(fit.Variance);
            for (var p = 0; p < marker.Random; p++)
                columns.Add([.. fit.Subjects.Select(subject => subject.Effects[p])]);

            double[] logs = [.. fit.Subjects.Select(subject => LogVariance(subject.Residuals, fit.Variance))];
            var mean = logs.Where(double.IsFinite).DefaultIfEmpty().Average();
            columns.Add(Array.ConvertAll(logs, log => double.IsFinite(log) ? log : mean));
            if (logs.Count(double.IsNaN) is > 0 and var without)
                Warn(
                    $"{without} of {logs.Length} subjects have fewer than two distinct residuals of {marker.Column}, and get its mean variability."
                );
            if (
                fit.Omega.Cast<double>().Count(correlation => !(Math.Abs(correlation) < Collinear))
                > marker.Random
            )
                Warn(
                    $"Two random effects of {marker.Column} are correlated beyond ±{Collinear}, so their separate coefficients mean little. "
                        + "Give the marker fewer random effects."
                );
        }

        var scales = columns.ConvertAll(Scale.Of);
        return new(
            cohort,
            [
                .. cohort.Subjects.Select(
                    (_, i) => columns.Select((column, k) => scales[k].Standardise(column[i])).ToArray()
                ),
            ],
            [.. Summarise(estimates)],
            null,
            warnings
        );

        void Warn(string text) => warnings.Add(new(WarningKind.WeakData, text));
    }

    private static double LogVariance(double[] residuals, double common) =>
        residuals.Length > 1 && Moments.Variance(residuals) is var variance && variance > Negligible * common
            ? Math.Log(variance)
            : double.NaN;

    /// <summary>All subjects share one variance, so gamma is its log and there is no Psi, a or b.</summary>
    private static IEnumerable<VariableSummary> Summarise(Population estimates)
    {
        const double none = double.NaN;
        foreach (var (variable, value) in estimates.Shape.Variables.Zip(estimates.Flatten()))
            if (variable.Family != Family.Psi && variable.Family.Scope == Scope.EachMarker)
                yield return new(variable.Name, value, none, none, none, none, none, none, none, none);
    }
}
