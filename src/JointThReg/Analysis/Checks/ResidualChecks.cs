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
        var subjects = cohort.Subjects.ToArray();
        var source = new SubjectResiduals(
            tallies.Length,
            subjects.Max(subject => subject.Visits.Length),
            random
        );
        for (var d = 0; d < draws.Count && tallies.Length > 0; d++)
        {
            Fill(tallies, subjects, draws[d], source);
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
        SubjectResiduals source
    )
    {
        var next = new int[tallies.Length];
        for (var i = 0; i < subjects.Length; i++)
        {
            var visits = subjects[i].Visits;
            var residuals = source.Draw(draw, i, visits);
            for (var j = 0; j < visits.Length; j++)
            for (var q = 0; q < tallies.Length; q++)
                if (!visits[j].Markers[q].IsMissing)
                    tallies[q].Residuals[next[q]++] = residuals[j * tallies.Length + q];
        }
    }
}
