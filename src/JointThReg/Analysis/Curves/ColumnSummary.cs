using JointThReg.Data;
using MathNet.Numerics.Statistics;

namespace JointThReg.Analysis.Curves;

/// <summary>One column of the subjects' design rows. The SD divides by n − 1.</summary>
internal sealed record ColumnSummary(double Mean, double Sd, double Min, double Max, bool IsTwoValued)
{
    /// <summary>Of a time-varying covariate's column, over the subjects' time.</summary>
    public static ColumnSummary OfPath(Cohort cohort, int column)
    {
        double[] values =
        [
            .. cohort
                .Subjects.SelectMany(subject => subject.Path, (_, stretch) => stretch.Values[column])
                .Distinct(),
        ];
        var (mean, sd) = PersonTime.ScaleOf(cohort.Subjects, column);
        return new(mean, sd, values.Min(), values.Max(), values.Length == 2);
    }

    public static ColumnSummary Of(Cohort cohort, int column)
    {
        double[] values = [.. cohort.Subjects.Select(subject => subject.Covariates[column])];
        var (mean, sd) = ArrayStatistics.MeanStandardDeviation(values);
        var (min, max) = (values.Min(), values.Max());
        return new(mean, sd, min, max, min < max && values.All(value => value == min || value == max));
    }
}
