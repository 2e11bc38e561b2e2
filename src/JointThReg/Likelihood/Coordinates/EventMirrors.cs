using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>The reflections of the coordinates of an <see cref="EventBlock"/> under which the posterior can have a second mode.</summary>
internal static class EventMirrors
{
    public static IEnumerable<Mirror> Of(ModelShape shape, Dimensions size)
    {
        var (alpha, delta, cause) = (
            shape.Parameters.Of(Family.Alpha),
            shape.Parameters.Of(Family.Eta),
            shape.Causes[0]
        );

        // Where the markers barely measure a whitened slope or curvature, the event still shows the size of its coefficients but hardly their sign.
        for (var q = 0; q < size.Markers; q++)
            if (
                shape.HasEveryEffect(q, EventParts.Start, cause)
                && shape.HasEveryEffect(q, EventParts.Drift, cause)
            )
                for (var p = 1; p < size.Random[q]; p++)
                {
                    var column = shape.Subject.Markers[q].EffectColumns[p];
                    yield return Mirror.Negating(Alpha(column), Delta(column));
                }

        // The frailty's image is exact.
        if (size.FrailtyEffect is not null)
            yield return Mirror.Negating(alpha[alpha.Count - 1], delta[delta.Count - 1]);

        // To second order the event's log time is δ W + ½ ((α − δ) W)², so few events hardly tell α − δ from its negative.
        if (size is { StartEffects.Length: > 0, HiddenColumns: [[]] })
            yield return new([
                .. shape
                    .StartColumns.Intersect(shape.DriftColumns)
                    .Skip(1)
                    .Select(column => (Alpha(column), (int?)Delta(column))),
            ]);

        int Alpha(int column) => alpha[shape.StartColumns.Count(other => other < column)];

        int Delta(int column) => delta[shape.DriftColumns.Count(other => other < column)];
    }
}
