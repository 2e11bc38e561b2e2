using JointThReg.Data;
using JointThReg.Likelihood.Start;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Marginal;

/// <summary>A fit's scale and population draws, under which any subject can be integrated. All threads share one.</summary>
internal sealed class FittedModel
{
    public FittedModel(Cohort cohort, IEnumerable<Population> draws)
    {
        (Cohort, Standard) = (cohort, new StandardCohort(cohort));
        (Size, Rough) = (new Dimensions(Standard.Shape), new RoughFit(Standard));
        Populations = [.. draws];
        if (Size.Sites > 0)
            DrawNewSite();
        Draws = [.. Populations.Select(draw => KernelDraw.Of(draw, Standard, Size))];
        Centre = [.. Draws[0].Inputs.Select((_, i) => Draws.Average(draw => draw.Inputs[i]))];
    }

    public Cohort Cohort { get; }

    public StandardCohort Standard { get; }

    public Dimensions Size { get; }

    public RoughFit Rough { get; }

    /// <summary>The <see cref="Draws"/> in the user's units.</summary>
    public Population[] Populations { get; }

    public KernelDraw[] Draws { get; }

    /// <summary>The mean of the draws' inputs. It only guides the sampling of a subject, so it need not be a valid draw.</summary>
    public double[] Centre { get; }

    /// <summary>Gives each draw the shifts of a site that the fit has not seen.</summary>
    private void DrawNewSite()
    {
        var random = new SeededRandom(Size.Sites);
        foreach (var draw in Populations)
        {
            foreach (var (shifts, sd) in draw.SiteMean.Zip(draw.SiteSdMean))
                shifts[^1] = sd * random.NextNormal();
            foreach (var cause in draw.Causes)
                (cause.SiteStart[^1], cause.SiteDrift[^1]) = (
                    cause.SiteSds[0] * random.NextNormal(),
                    cause.SiteSds[1] * random.NextNormal()
                );
        }
    }
}
