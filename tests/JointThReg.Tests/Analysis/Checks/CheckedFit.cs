using JointThReg.Analysis.Checks;
using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Tests.Analysis.Checks;

/// <summary>A short fit of a synthetic cohort with its checks, and ways to make a cohort break the model.</summary>
internal sealed record CheckedFit(Cohort Cohort, JointDraw[] Draws, PredictiveChecks Checks)
{
    public IEnumerable<string> Flagged =>
        Checks.Results.Where(check => check.IsFlagged).Select(check => check.Name);

    public static async Task<CheckedFit> OfAsync(Cohort cohort)
    {
        var posterior = await Fits.SampleAsync(
            cohort,
            new()
            {
                Chains = 2,
                Draws = 250,
                Threads = 1,
            }
        );
        var shape = new ModelShape(cohort);
        var draws = JointDraw.Of(cohort, posterior);
        return new(
            cohort,
            draws,
            PredictiveChecks.Of(cohort, new PopulationDraws(shape, posterior.Chains), draws, 1)
        );
    }

    /// <summary>The design's markers are curved, and the model gets straight lines.</summary>
    public static Cohort WithoutCurvature(Cohort cohort) =>
        cohort with
        {
            Spec = cohort.Spec with
            {
                Markers = [.. cohort.Spec.Markers.Select(marker => marker with { Degree = 1 })],
            },
        };

    /// <summary>Each subject gets a curvature of their own, which the model lacks.</summary>
    public static Cohort WithOwnCurvatures(Cohort cohort, int seed)
    {
        var random = new SeededRandom(seed, 1);
        return cohort with
        {
            Subjects = [.. cohort.Subjects.Select(subject => Bend(subject, 0.1 * random.NextNormal()))],
        };

        static Subject Bend(Subject subject, double curvature) =>
            subject with
            {
                Visits = Array.ConvertAll(subject.Visits, visit =>
                    visit with
                    {
                        Markers = Array.ConvertAll(visit.Markers, value =>
                            value with
                            {
                                Value = value.Value + curvature * Math.Pow(visit.Time - 8, 2),
                            }
                        ),
                    }
                ),
            };
    }

    /// <summary>A random half of the subjects take three times as long.</summary>
    public static Cohort WithTwoClusters(Cohort cohort, int seed)
    {
        var random = new SeededRandom(seed, 2);
        return cohort with
        {
            Subjects =
            [
                .. cohort.Subjects.Select(subject =>
                    subject with
                    {
                        Time = subject.Time * (random.NextDouble() < 0.5 ? 3 : 1),
                    }
                ),
            ],
        };
    }
}
