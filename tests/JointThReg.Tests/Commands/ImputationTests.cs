using System.Text.Json.Nodes;
using JointThReg.Analysis.Verdicts;
using JointThReg.Fitting;
using JointThReg.Storage;
using JointThReg.Workflows;

namespace JointThReg.Tests.Commands;

public sealed class ImputationTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public ImputationTests() => _folder.CopyReference("imputations-1", "stored");

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Copies_are_fitted_as_they_are_alone_and_their_draws_pooled()
    {
        var run = await Jthr.ExpectAsync(3, _folder, Fit("fit", "--imputation .imp"));
        await Jthr.ExpectAsync(3, _folder, Fit("alone", "--where .imp=2"));

        Assert.Contains("Imputation 2: NOT CONVERGED", run.StandardOutput);
        Assert.Equal(Text("alone/summary.csv"), Text("fit/imputation-2/summary.csv"));
        Assert.False(Path.Exists(_folder["fit/imputation-3"]));
        Assert.All(Table.Read(_folder["fit/findings.csv"]), row => Assert.Equal("undecided", row["verdict"]));

        // The mixture's moments, from those of its parts.
        var copies = Enumerable
            .Range(1, 2)
            .Select(m => Table.Read(_folder[$"fit/imputation-{m}/summary.csv"]))
            .ToList();
        var draws = Table.Read(_folder["fit/draws.csv"]);
        var n = draws.Count / 2;
        foreach (var (k, pooled) in Table.Read(_folder["fit/summary.csv"]).Index())
        {
            var mean = copies.Average(copy => copy[k].Number("mean"));
            var squares = copies.Sum(copy =>
                (n - 1) * Math.Pow(copy[k].Number("sd"), 2) + n * Math.Pow(copy[k].Number("mean") - mean, 2)
            );
            var (sd, room) = (
                Math.Sqrt(squares / (2 * n - 1)),
                1e-4 * (Math.Abs(mean) + pooled.Number("sd"))
            );
            Assert.Equal(mean, pooled.Number("mean"), room);
            Assert.Equal(mean, draws.Average(row => row.Number(pooled["variable"])), room);
            Assert.Equal(sd, pooled.Number("sd"), room);
            Assert.Equal(copies.Max(copy => copy[k].Number("rhat")), pooled.Number("rhat"));
        }
        await Jthr.RefuseAsync(
            _folder,
            Fit("fit", "--imputation .imp"),
            "already holds fits of these imputations"
        );
        await Jthr.RefuseAsync(
            _folder,
            Fit("fit", "--imputation .imp --seed 2 --resume"),
            "fit every copy anew with --force"
        );
        Assert.Throws<Files.InputException>(() => new ImputationsFolder(_folder["alone"]));
    }

    [Fact]
    public async Task Each_copy_may_be_a_job_and_collect_pools_them_when_all_are_done()
    {
        await Jthr.SucceedAsync(_folder, Fit("fit", "--imputation .imp --slurm --dry-run", 500));
        Assert.Contains("--array=1-2", Text("fit/slurm/array.sh"));
        Assert.Contains("--copy \"${SLURM_ARRAY_TASK_ID}\"", Text("fit/slurm/array.sh"));

        await Jthr.SucceedAsync(_folder, Fit("fit", "--imputation .imp --resume --copy 2", 500));
        await Jthr.RefuseAsync(
            _folder,
            ["collect", "fit"],
            "imputation-1: The fit of this imputation is unfinished"
        );
        await Jthr.SucceedAsync(_folder, Fit("fit", "--imputation .imp --resume --copy 1", 500));
        var run = await Jthr.SucceedAsync(_folder, "collect", "fit", "--format", "json");

        Assert.Equal(2, JsonNode.Parse(run.StandardOutput)["imputations"].AsArray().Count);
        Assert.Equal(2, Table.Read(_folder["fit/imputations.csv"]).Count);
        // Equal parts, so the pooled effect is the copies' average, but for the profiles that they now share.
        Assert.Equal((Gain("fit/imputation-1") + Gain("fit/imputation-2")) / 2, Gain("fit"), 0.1);
        var finding = Assert.Single(Table.Read(_folder["fit/findings.csv"]));
        Assert.Equal("found", finding["verdict"]);
        Assert.Contains("of 2 imputations", finding["reason"]);

        // As if a check had undermined the effect in one copy.
        var (findings, manifest) = ("fit/imputation-2/findings.csv", "fit/imputation-2/run.json");
        var hash = Manifest.Hash(_folder[findings]);
        _folder.Write(findings, "term,cause,verdict,reason\nbmi,,doubtful,A check failed.\n");
        _folder.Write(manifest, Text(manifest).Replace(hash, Manifest.Hash(_folder[findings])));
        var (_, verdict, reason) = Assert.Single(new PooledResults(_folder["fit"]).Findings());
        Assert.Equal(TermVerdict.Doubtful, verdict);
        Assert.EndsWith("In imputation 2: A check failed.", reason);

        // A copy that is still of the earlier run is never pooled with new ones.
        using (var stacked = new ImputationsFolder(_folder["fit"]))
            stacked.Begin(
                ".imp",
                [FitPlan.Read(_folder[$"stored/fit/imputation-1/{FitJob.KeptPlan}"])],
                resume: false,
                force: true,
                isDryRun: false
            );
        Assert.False(File.Exists(_folder["fit/summary.csv"]));
        Assert.Contains(
            "of other data or settings",
            Assert.Throws<Files.InputException>(() => new PooledResults(_folder["fit"])).Message
        );

        double Gain(string folder) =>
            Table
                .Read(_folder[$"{folder}/effects.csv"])
                .Single(row => row["measure"] == "rmst_difference")
                .Number("mean");
    }

    [Fact]
    public async Task A_stored_folder_opens_and_other_commands_say_which_fit_to_give_them()
    {
        var run = await Jthr.SucceedAsync(_folder, "summary", "stored/fit", "--format", "csv");
        Assert.Equal(
            Table
                .Read(_folder["stored/fit/summary.csv"])
                .Select(row => (row["variable"], row["mean"], row["q97.5"])),
            Table
                .Read(_folder.Write("again.csv", run.StandardOutput))
                .Select(row => (row["variable"], row["mean"], row["q97.5"]))
        );
        Assert.Contains(
            "Run it on each, such as",
            Assert.Throws<Files.InputException>(() => FitFolder.Open(_folder["stored/fit"])).Message
        );
        const string Stan = "stan stored/synthetic.csv --covariate bmi --out stan";
        await Jthr.RefuseAsync(_folder, Stan.Split(' '), $"run: jthr {Stan} --imputation .imp --copy 1");
        await Jthr.SucceedAsync(_folder, $"{Stan} --imputation .imp --copy 1".Split(' '));
    }

    [Fact]
    public void Copies_weigh_the_same_and_their_disagreement_widens_the_interval_but_fails_nothing()
    {
        var fit = new PooledResults(_folder["stored/fit"]).Copies[0];
        var random = new Random(1);
        Fit[] copies = [Normal(0, 500), Normal(10, 2000)];

        var pooled = PooledFit.Of(copies);

        Assert.False(pooled.Convergence.Failed);
        Assert.All(pooled.Summaries, summary =>
        {
            Assert.Equal(5, summary.Mean, 0.1);
            Assert.Equal(Math.Sqrt(26), summary.Sd, 0.1);
            Assert.InRange(summary.Rhat, 0.99, 1.01);
        });
        Assert.Contains("too narrow", Assert.Single(pooled.WarningTexts));
        Assert.Empty(PooledFit.Of([copies[0], copies[0]]).Warnings);
        Assert.True(PooledFit.Of([copies[0], fit]).Convergence.Failed);

        Fit Normal(double mean, int length)
        {
            var chains = fit
                .Posterior.Chains.Select(chain =>
                    chain with
                    {
                        Rows =
                        [
                            .. Enumerable
                                .Range(0, length)
                                .Select(_ =>
                                    chain
                                        .Names.Select(_ =>
                                            MathNet.Numerics.Distributions.Normal.Sample(random, mean, 1)
                                        )
                                        .ToArray()
                                ),
                        ],
                        Stats = [],
                    }
                )
                .ToList();
            var summaries = JointThReg.Draws.Summaries.Of(chains);
            return fit with
            {
                Posterior = fit.Posterior with { Chains = chains },
                Summaries = summaries,
                Convergence = JointThReg.Draws.ConvergenceReport.Of(chains, summaries, 400, 1.01),
            };
        }
    }

    private static string[] Fit(string folder, string more, int draws = 10) =>
        $"fit stored/synthetic.csv --covariate bmi --chains 2 --draws {draws} --out {folder} {more}".Split(
            ' '
        );

    private string Text(string name) => File.ReadAllText(_folder[name]);
}
