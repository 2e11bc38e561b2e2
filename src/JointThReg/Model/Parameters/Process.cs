using System.Numerics.Tensors;
using JointThReg.Data;
using JointThReg.Model.Event;

namespace JointThReg.Model.Parameters;

/// <summary>One value of the population parameters of one cause's Wiener process.</summary>
internal sealed class Process(ModelShape model, CauseShape shape)
{
    public CauseShape Shape => shape;

    /// <summary>One for every column of W, and 0 where log y0 leaves the term out.</summary>
    public double[] Alpha { get; } = new double[model.Terms.Count + 1];

    /// <summary>One for every column of W, and 0 where the drift leaves the term out.</summary>
    public double[] Eta { get; } = new double[model.Terms.Count + 1];

    /// <summary>One for each column of a path.</summary>
    public double[] Pace { get; } = new double[model.Subject.PaceColumns.Count];

    /// <summary>By <see cref="Subject.Site"/>. The last, for a site that the fit has not seen, is no parameter.</summary>
    public double[] SiteStart { get; } = new double[model.Sites.Count + 1];

    /// <inheritdoc cref="SiteStart"/>
    public double[] SiteDrift { get; } = new double[model.Sites.Count + 1];

    /// <summary>Of the shifts of log y0, and of the drift.</summary>
    public double[] SiteSds { get; } = new double[2];

    /// <summary>In running time.</summary>
    /// <param name="predictors">W, with its leading 1.</param>
    public FirstHit At(ReadOnlySpan<double> predictors, int site) =>
        new(
            Math.Exp(TensorPrimitives.Dot(Alpha, predictors) + SiteStart[site]),
            TensorPrimitives.Dot(Eta, predictors) + SiteDrift[site]
        );

    /// <summary>How fast the process's clock runs while the time-varying covariates have these values.</summary>
    public double RateAt(ReadOnlySpan<double> values)
    {
        var log = 0.0;
        for (var k = 0; k < Pace.Length; k++)
            log += Pace[k] * (values[k] - model.PaceCentres[k]);
        return Math.Exp(log);
    }

    /// <summary>The running time r(t) of Lee and Whitmore (2006).</summary>
    public double RunningTime(Stretch[] path, double time)
    {
        if (path.Length == 0)
            return time;
        var total = 0.0;
        for (var j = 0; j < path.Length && path[j].From < time; j++)
            total +=
                RateAt(path[j].Values)
                * ((j + 1 < path.Length ? Math.Min(time, path[j + 1].From) : time) - path[j].From);
        return total;
    }

    /// <summary>Undoes <see cref="RunningTime"/>.</summary>
    public double RealTime(Stretch[] path, double running)
    {
        for (var j = 0; j < path.Length; j++)
        {
            var rate = RateAt(path[j].Values);
            if (j + 1 == path.Length || running <= rate * (path[j + 1].From - path[j].From))
                return path[j].From + running / rate;
            running -= rate * (path[j + 1].From - path[j].From);
        }
        return running;
    }
}
