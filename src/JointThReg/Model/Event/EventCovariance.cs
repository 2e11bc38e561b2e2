using JointThReg.Model.Parameters;

namespace JointThReg.Model.Event;

/// <summary>The covariance matrix of log y0 and the drift over a set of subjects.</summary>
internal readonly record struct EventCovariance(double LogStart, double Covariance, double Drift)
{
    /// <summary>What one independent column of W with SD 1 gives.</summary>
    public static EventCovariance Of(Population draw, int column) =>
        new(
            draw.Alpha[column] * draw.Alpha[column],
            draw.Alpha[column] * draw.Eta[column],
            draw.Eta[column] * draw.Eta[column]
        );

    /// <summary>What W's columns from <paramref name="first"/> on give, when they have this covariance.</summary>
    public static EventCovariance Of(Population draw, int first, double[,] covariance)
    {
        var (logStart, both, drift) = (0.0, 0.0, 0.0);
        for (var j = 0; j < covariance.GetLength(0); j++)
        for (var k = 0; k < covariance.GetLength(0); k++)
        {
            logStart += draw.Alpha[first + j] * covariance[j, k] * draw.Alpha[first + k];
            both += draw.Alpha[first + j] * covariance[j, k] * draw.Eta[first + k];
            drift += draw.Eta[first + j] * covariance[j, k] * draw.Eta[first + k];
        }
        return new(logStart, both, drift);
    }

    public static EventCovariance operator +(EventCovariance a, EventCovariance b) =>
        new(a.LogStart + b.LogStart, a.Covariance + b.Covariance, a.Drift + b.Drift);
}
