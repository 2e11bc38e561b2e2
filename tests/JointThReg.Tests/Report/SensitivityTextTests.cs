using JointThReg.Analysis;
using JointThReg.Analysis.Sensitivity;
using JointThReg.Report.Sensitivity;
using JointThReg.Storage;

namespace JointThReg.Tests.Report;

public class SensitivityTextTests
{
    [Fact]
    public void The_paragraph_gives_each_contrast_its_own_verdict_and_figures()
    {
        var fit = FitFolder.Open(Repo.Reference("format-1/fit")).ReadFit();
        var plan = new SensitivityPlan(fit, new(), SensitivityOptions.Of("serial"));
        var effects = Refit.Of("", fit, plan.Time).EventFreeTimes.ToList();
        var text = SensitivityText.Paragraph(
            new(plan, [Analysis("fitted", -1.5, 0.7), Analysis("serial", -1.25, 0.2)])
        );
        Assert.Contains("event-free time up to event_time = 52.", text);
        Assert.Contains(
            "For one SD higher x slope, the association held: the difference was −1.50 (−2.00 to −1.00) as fitted, "
                + "and its interval lay below 0 in all 2 analyses, with means from −1.50 to −1.25.",
            text
        );
        Assert.Contains(
            "For site = b against a, the association was fragile: the 95% interval is above 0 in fitted; it includes 0 in serial.",
            text
        );
        Assert.Matches(
            "every analysis for one SD higher x intercept, .* bmi and site = =c.red. against a.$",
            text
        );

        Refit Analysis(string name, double slope, double site) =>
            new(name)
            {
                Converged = true,
                Effects = effects.ConvertAll(effect =>
                    effect with
                    {
                        Posterior = Around(
                            effect.Term == "x.slope" ? slope
                            : effect.Contrast == "b - a" ? site
                            : 0
                        ),
                    }
                ),
            };

        static Estimate Around(double mean) => new(mean, mean - 0.5, mean, mean + 0.5);
    }
}
