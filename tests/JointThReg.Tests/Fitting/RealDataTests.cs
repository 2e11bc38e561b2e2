using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Specification;
using JointThReg.Storage;

namespace JointThReg.Tests.Fitting;

public class RealDataTests
{
    private static readonly Dictionary<string, Published> _published = new()
    {
        // Xiao, Whitmore, He and Lee (2015), "The R Package threg", J. Stat. Softw. 66(8).
        ["lkr.csv"] = new(
            "--event-time weeks --event relapse --covariate treatment2",
            [2.0097844, -1.2739233, -0.5886165, 0.5888365],
            [0.1705141, 0.2441634, 0.1340127, 0.1535081],
            -104.64
        ),
        ["bmt.csv"] = new(
            "--event-time time --event indicator --y0-covariate recipient_age --drift-covariate group:categorical --covariate fab",
            [3.09629902, -0.03196957, -0.42065450, 0.01493740, 0.02679506, 0.01281571, -0.02396574],
            [0.27645, 0.007711, 0.17776, 0.009119, 0.01162, 0.013267, 0.010601],
            -674.64
        ),
    };

    [Fact]
    public async Task The_PBC_example_matches_the_posterior_of_JAGS_on_the_literal_model()
    {
        using var folder = new TempFolder();
        await Jthr.SucceedAsync(
            folder,
            "fit",
            Repo.File("examples", "pbc", "data.csv"),
            "--engine",
            "builtin"
        );
        ReferencePosterior.AssertMatches(
            Summaries.Of(FitFolder.Open(folder["data-fit"]).ReadChains()),
            "pbc-bili-albumin.csv"
        );
    }

    /// <summary>
    /// This posterior has a second, small mode near alpha[4] = −0.5, which the reference's two chains never entered
    /// (docs/validation.md). So the reference describes the main mode, and is compared with our draws from that.
    /// </summary>
    [Fact]
    public async Task The_main_mode_of_the_PBC_model_with_bilirubin_alone_matches_that_of_JAGS()
    {
        using var folder = new TempFolder();
        var flags = "--marker bili:transform=log --engine builtin --draws 2000".Split(' ');
        await Jthr.RunAsync(folder, ["fit", Repo.File("examples", "pbc", "data.csv"), .. flags]);
        var chains = FitFolder.Open(folder["data-fit"]).ReadChains();
        var column = chains[0].Names.ToList().IndexOf("alpha[4]");
        double[][] main = [.. chains.SelectMany(chain => chain.Rows).Where(row => row[column] > -0.2)];
        Assert.InRange(main.Length, 6000, 8000);
        ReferencePosterior.AssertMatches(
            Summaries.Of([new ChainDraws(1, chains[0].Names, main, [])]),
            "pbc-bili.csv"
        );
    }

    [Theory]
    [InlineData("lkr.csv")]
    [InlineData("bmt.csv")]
    public async Task Plain_threshold_regression_gives_the_published_estimates_and_log_likelihood(string name)
    {
        using var folder = new TempFolder();
        var (data, published) = (Repo.SharedData(name), _published[name]);
        await Jthr.SucceedAsync(
            folder,
            [
                "fit",
                data,
                "--priors",
                "paper",
                "--engine",
                "builtin",
                "--out",
                "fit",
                .. published.Flags.Split(' '),
            ]
        );

        var means = Table.Read(folder["fit/summary.csv"]).Select(row => row.Number("mean")).ToArray();
        Assert.Equal(published.Estimates.Length, means.Length);
        var worst = means
            .Select((mean, k) => Math.Abs(mean - published.Estimates[k]) / published.Errors[k])
            .Max();

        var cohort = CohortReader.Read(data, null, ModelFile.Read(folder["fit/model.toml"])).Cohort;
        var at = new Population(new ModelShape(cohort), published.Estimates);
        var logLikelihood = cohort.Subjects.Sum(subject =>
        {
            double[] w = [1, .. subject.Covariates];
            var hit = new FirstHit(
                Math.Exp(w.Zip(at.Alpha, (x, y) => x * y).Sum()),
                w.Zip(at.Eta, (x, y) => x * y).Sum()
            );
            return subject.HadEvent ? hit.LogDensity(subject.Time) : hit.LogSurvival(subject.Time);
        });

        Fits.Show($"{name}: means within {worst:F2} standard errors; log-likelihood {logLikelihood:F5}");
        Assert.InRange(worst, 0, 0.5);
        Assert.Equal(published.LogLikelihood, logLikelihood, 0.005);
    }

    private sealed record Published(string Flags, double[] Estimates, double[] Errors, double LogLikelihood);
}
