using System.Text.Json.Nodes;
using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Specification;
using JointThReg.Storage;

namespace JointThReg.Tests.Fitting;

public class RealDataTests
{
    /// <summary>The alpha[4] that parts the two modes of the model with bilirubin alone.</summary>
    private const double Valley = -0.2;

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
    /// This posterior has a second, small mode near alpha[4] = −0.5 (docs/validation.md), in which the reference's two chains
    /// spent 0.2% of their draws. So the reference describes the main mode, and is compared with our draws from that.
    /// </summary>
    [Fact]
    public async Task The_main_mode_of_the_PBC_model_with_bilirubin_alone_matches_that_of_JAGS() =>
        AssertMainModeMatches(await FitBilirubinAsync(draws: 2000), "alpha[4]", "pbc-bili.csv");

    /// <param name="chains">Four, of 2,000 draws.</param>
    /// <param name="variable">The one that tells the modes apart.</param>
    internal static void AssertMainModeMatches(
        IReadOnlyList<ChainDraws> chains,
        string variable,
        string reference
    )
    {
        var column = chains[0].Names.ToList().IndexOf(variable);
        double[][] main = [.. chains.SelectMany(chain => chain.Rows).Where(row => row[column] > Valley)];
        Assert.InRange(main.Length, 6000, 8000);
        ReferencePosterior.AssertMatches(
            Summaries.Of([new ChainDraws(1, chains[0].Names, main, [])]),
            reference
        );
    }

    /// <summary>In Reference/second_mode.R its peak is at −0.53, and exp(−4.3) = 1.4% as high as the main one.</summary>
    [Fact(Explicit = true)]
    public async Task A_long_run_enters_the_second_mode_of_that_model_and_leaves_it_again()
    {
        var chains = await FitBilirubinAsync(draws: 20_000);
        var column = chains[0].Names.ToList().IndexOf("alpha[4]");
        double[][] traces = [.. chains.Select(chain => chain.Rows.Select(row => row[column]).ToArray())];
        double[] second = [.. traces.SelectMany(trace => trace).Where(value => value <= Valley)];
        var returning = traces.Count(trace =>
            trace.SkipWhile(value => value > -0.4).Any(value => value > 0.4)
        );

        Fits.Show($"{second.Length / 80_000.0:P1} of draws, in {returning} chains that also came back");
        Assert.InRange(second.Length / 80_000.0, 0.003, 0.1);
        Assert.Equal(-0.53, second.Average(), 0.1);
        Assert.InRange(returning, 2, 4);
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

    private static async Task<IReadOnlyList<ChainDraws>> FitBilirubinAsync(int draws)
    {
        using var folder = new TempFolder();
        var flags = $"--marker bili:transform=log --engine builtin --draws {draws} --format json".Split(' ');
        var run = await Jthr.RunAsync(folder, ["fit", Repo.File("examples", "pbc", "data.csv"), .. flags]);
        // Whether the chains agree depends on how often each went to the second mode.
        var failed = (bool)JsonNode.Parse(run.StandardOutput)["diagnostics"]["failed"];
        Assert.Equal(failed ? SmallFit.NotConverged : 0, run.ExitCode);
        return FitFolder.Open(folder["data-fit"]).ReadChains();
    }

    private sealed record Published(string Flags, double[] Estimates, double[] Errors, double LogLikelihood);
}
