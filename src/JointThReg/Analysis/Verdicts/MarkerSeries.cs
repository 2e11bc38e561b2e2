using JointThReg.Data;
using JointThReg.Model.Parameters;

namespace JointThReg.Analysis.Verdicts;

/// <summary>One subject's visits with one marker, and what a value of the population's parameters expects at them.</summary>
internal sealed class MarkerSeries
{
    public MarkerSeries(Subject subject, int marker, Population at)
    {
        var visits = Array.FindAll(subject.Visits, visit => !visit.Markers[marker].IsMissing);
        Times = Array.ConvertAll(visits, visit => visit.Time);
        Values = Array.ConvertAll(visits, visit => visit.Markers[marker]);
        Means = Array.ConvertAll(visits, visit =>
            at.MeanAt(marker, visit.Time, visit.Covariates, subject.Site)
        );
        Sds = Array.ConvertAll(visits, visit =>
            Math.Exp(0.5 * (at.Gamma[marker] + at.LogVarianceShiftAt(marker, visit.Time, visit.Covariates)))
        );
        SerialShare = at.SerialShare[marker];
        Memory = new double[visits.Length];
        for (var j = 1; j < visits.Length && SerialShare > 0; j++)
            Memory[j] = Math.Exp((Times[j - 1] - Times[j]) / at.SerialRange[marker]);
    }

    public int Count => Times.Length;

    public double[] Times { get; }

    public Measurement[] Values { get; }

    /// <summary>Of the population.</summary>
    public double[] Means { get; }

    /// <summary>The residual SDs of a subject of average variability.</summary>
    public double[] Sds { get; }

    public double SerialShare { get; }

    /// <summary>The correlation of the residual's serial part with that of the visit before; 0 at the first.</summary>
    public double[] Memory { get; }

    /// <summary>Applies to a column the filter that makes the residuals independent, with variance 1 at average variability.</summary>
    public double[] Whiten(Func<int, double> column)
    {
        var (white, mean, variance) = (new double[Count], 0.0, 0.0);
        for (var j = 0; j < Count; j++)
        {
            var kept = Memory[j] * Memory[j];
            (mean, variance) = (Memory[j] * mean, kept * variance + (1 - kept) * SerialShare);
            var (surprise, total) = (column(j) / Sds[j] - mean, variance + 1 - SerialShare);
            white[j] = surprise / Math.Sqrt(total);
            (mean, variance) = (mean + variance / total * surprise, variance * (1 - variance / total));
        }
        return white;
    }
}
