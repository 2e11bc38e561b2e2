using System.Runtime.CompilerServices;
using JointThReg.Data;
using JointThReg.Numerics;

namespace JointThReg.Analysis.Checks;

/// <summary>The predictive checks of the markers.</summary>
internal static class ResidualChecks
{
    public static IReadOnlyList<MarkerFit> Of(
        Cohort cohort,
        IReadOnlyList<JointDraw> draws,
        SeededRandom random
    )
    {
        ResidualTally[] tallies =
        [
            .. cohort.Spec.Markers.Select((_, q) => new ResidualTally(cohort, q, draws.Count)),
        ];
        var (visits, subjects) = (new VisitResiduals(tallies.Length, random), cohort.Subjects.ToArray());
        for (var d = 0; d < draws.Count && tallies.Length > 0; d++)
        {
            Fill(tallies, subjects, draws[d], visits);
            foreach (var tally in tallies)
                tally.Add(d);
        }
        return Array.ConvertAll(tallies, tally => tally.Result());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Fill(
        ResidualTally[] tallies,
        Subject[] subjects,
        JointDraw draw,
        VisitResiduals visits
    )
    {
        var (residuals, next) = (new double[tallies.Length], new int[tallies.Length]);
        for (var i = 0; i < subjects.Length; i++)
            foreach (var visit in subjects[i].Visits)
            {
                visits.Draw(draw, i, visit, residuals);
                for (var q = 0; q < tallies.Length; q++)
                    if (!visit.Markers[q].IsMissing)
                        tallies[q].Residuals[next[q]++] = residuals[q];
            }
    }
}
