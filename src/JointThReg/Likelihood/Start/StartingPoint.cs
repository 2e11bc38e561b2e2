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
        var ranges = new PopulationTransform(model.Standard, model.Size).Start(model.Rough);
        foreach (var (i, (centre, reach)) in ranges.Index())
            position[i] = centre + reach * (2 * random.NextDouble() - 1);
        for (var i = model.Layout.Population; i < model.Layout.FirstCensored(0); i++)
            position[i] = random.NextNormal();
        for (var place = 0; place < model.Layout.Order.Length; place++)
            PlaceCensored(model, place, position, random);
        return position;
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
