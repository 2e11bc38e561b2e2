using JointThReg.Likelihood.Coordinates;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Start;

/// <summary>
/// A chain's first position: the rough fit, moved at random by several posterior SDs of a typical cohort, so that
/// R-hat can still see chains that fail to meet.
/// </summary>
internal static class StartingPoint
{
    public static double[] Draw(JointModel model, SeededRandom random)
    {
        var position = new double[model.Layout.Dimension];
        foreach (var (i, (centre, reach)) in Population(model).Index())
            position[i] = centre + reach * (2 * random.NextDouble() - 1);
        for (var i = model.Layout.Population; i < model.Layout.FirstCensored(0); i++)
            position[i] = random.NextNormal();
        for (var place = 0; place < model.Layout.Order.Length; place++)
            PlaceCensored(model, place, position, random);
        return position;
    }

    /// <summary>In the order of <see cref="PopulationTransform"/>.</summary>
    private static IEnumerable<(double Centre, double Reach)> Population(JointModel model)
    {
        foreach (var marker in model.Rough.Markers)
        {
            foreach (var (k, mean) in marker.Mean.Index())
                yield return (
                    mean,
                    k < marker.Covariance.RowCount
                        ? 0.3 * Math.Sqrt(marker.Covariance[k, k])
                        : 0.1 * Math.Exp(0.5 * marker.Variances.Mean)
                );

            var count = marker.Covariance.RowCount;
            var factor = marker.Covariance.Cholesky().Factor;
            for (var p = 0; p < count; p++)
                yield return (Math.Log(factor.Row(p).L2Norm()), 0.3);
            for (var p = 0; p < count; p++)
            for (var r = 0; r < p; r++)
                yield return (Math.Asinh(factor[p, r] / factor.Row(p, r + 1, p - r).L2Norm()), 0.3);
            yield return (marker.Variances.Mean, 0.3);
            yield return (Math.Log(marker.Variances.Sd), 0.3);
        }

        foreach (var sign in (int[])[1, -1])
        foreach (var (mean, sd) in model.Rough.Logits)
            yield return (Math.Log((1 + Math.Exp(sign * mean)) / Math.Max(sd * sd, 0.15)), 0.3);

        if (!model.Shape.ModelsEvent)
            yield break;

        // Without predictors the event time is inverse Gaussian, and κ is 1 over its coefficient of variation.
        var spread = Scale.Of(model.Standard.Subjects.Select(subject => subject.Midpoint)).Sd;
        yield return (spread > 0.05 ? -Math.Log(spread) : 3, 0.5);
        // A marker's α starts close to 0, where the data give it its sign. From ±0.2 about one chain in twenty settled
        // in a mirror image of the posterior, with next to no mass but too far out for a mirror move to return.
        foreach (var column in model.Shape.StartColumns.Skip(1))
            yield return (0, column < model.Size.CovariateColumn(0) ? 0.02 : 0.2);
        for (var k = 0; k < model.Shape.DriftColumns.Count; k++)
            yield return (0, 0.2 * (spread > 0.05 ? Math.Min(spread, 1) : 0.05));
    }

    private static void PlaceCensored(JointModel model, int place, double[] position, SeededRandom random)
    {
        var (subject, next) = (model.Layout.Order[place], model.Layout.FirstCensored(place));
        Span<int> seen = stackalloc int[model.Size.Markers];
        foreach (var visit in model.Standard.Subjects[subject].Visits)
        {
            for (var q = 0; q < seen.Length; q++)
            {
                if (visit.Markers[q].IsCensored)
                {
                    var fit = model.Rough.Markers[q];
                    var distance = Math.Max(
                        fit.Beyond(subject, seen[q]) / fit.Reach(subject, visit.Markers[q].Kind),
                        0.01
                    );
                    position[next++] = distance + Math.Log(1 - Math.Exp(-distance)) + random.NextNormal();
                }
                seen[q] += visit.Markers[q].IsMissing ? 0 : 1;
            }
        }
    }
}
