using JointThReg.Numerics;

namespace JointThReg.Data;

/// <summary>Describes the time-varying covariates over the time for which subjects had each value.</summary>
internal static class PersonTime
{
    /// <summary>Each stretch of a path with its length up to a time, which may be 0.</summary>
    public static IEnumerable<(double[] Values, double Length)> Until(this Stretch[] path, double time) =>
        path.Select(
            (stretch, j) =>
                (
                    stretch.Values,
                    Math.Max(0, Math.Min(time, j + 1 < path.Length ? path[j + 1].From : time) - stretch.From)
                )
        );

    /// <summary>The values that act at a time: those from before it.</summary>
    public static double[] At(this Stretch[] path, double time) =>
        path.Length == 0 ? [] : path.LastOrDefault(stretch => stretch.From < time, path[0]).Values;

    /// <summary>One column's mean and SD, with each value weighted by its time from the origin to the subjects' event or censoring.</summary>
    public static Scale ScaleOf(IEnumerable<Subject> subjects, int column)
    {
        var spans = subjects.SelectMany(subject => subject.Path.Until(subject.Time)).ToList();
        var total = spans.Sum(span => span.Length);
        var mean = spans.Sum(span => span.Length * span.Values[column]) / total;
        return new(
            mean,
            Math.Sqrt(spans.Sum(span => span.Length * Math.Pow(span.Values[column] - mean, 2)) / total)
        );
    }
}
