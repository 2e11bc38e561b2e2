using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Likelihood.Steps;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Fitting;

/// <summary>Whether the sampler's fixed quadrature for delayed entry was fine enough where the posterior turned out to be.</summary>
internal static class EntryCheck
{
    private const int Draws = 20;
    private const int Subjects = 300;
    private const int Refinement = 4;

    /// <summary>An error in the log likelihood that varies by this much can move a mean by as many posterior SDs.</summary>
    private const double Tolerance = 0.1;

    public static IEnumerable<string> Warnings(Cohort cohort, IReadOnlyList<ChainDraws> chains)
    {
        if (!cohort.Subjects.Any(subject => subject.Entry > 0))
            yield break;
        if (
            Error(cohort, new PopulationDraws(new(cohort), chains).Thin(Draws))
            is not <= Tolerance
                and var error
        )
            yield return "The markers time the event so sharply that the correction for delayed entry is inexact: its error in the log "
                + $"likelihood varies by {error:F2} between draws, which can move estimates by as many posterior SDs. "
                + "Try an earlier --origin, or lower log_kappa_sd under [priors].";
    }

    /// <summary>The SD, over these draws, of the quadrature's error in the whole cohort's log likelihood.</summary>
    public static double Error(Cohort cohort, Population[] draws)
    {
        Subject[] late =
        [
            .. cohort.Subjects.Where(subject => subject.Entry > 0).OrderBy(subject => subject.Entry),
        ];
        var isMixed = draws[0].Shape is { HasRichEvent: true } or { Subject.CorrelationColumns.Count: > 0 };
        var stride = (int)Math.Ceiling((double)late.Length / (isMixed ? MixedEntryError.Subjects : Subjects));
        if (isMixed)
            return stride
                * Scale.Of(MixedEntryError.Of(cohort, late.Where((_, i) => i % stride == 0), draws)).Sd;
        var used = EntryStep.Nodes(EntryStep.NodesEachSide, EntryStep.Spacing);
        var fine = EntryStep.Nodes(
            Refinement * (EntryStep.NodesEachSide + 4),
            EntryStep.Spacing / Refinement
        );
        return Scale.Of(draws.Select(ErrorAt)).Sd;

        double ErrorAt(Population draw)
        {
            var latent = new LatentDistribution(draw);
            return stride
                * late.Where((_, i) => i % stride == 0)
                    .Sum(subject =>
                    {
                        var peers = latent.Given(subject.Covariates);
                        return Math.Log(Chance(used) / Chance(fine));

                        double Chance((double Score, double Weight)[] nodes) =>
                            nodes.Sum(node => node.Weight * peers.At(node.Score).Survival(subject.Entry));
                    });
        }
    }
}
