using System.Text.Json.Nodes;
using JointThReg.Tests.Storage;
using static JointThReg.Tests.Support.SmallFit;

namespace JointThReg.Tests.Commands;

public sealed class CollectCommandTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public async Task Chains_that_ran_at_once_merge_into_the_single_run_after_a_move_and_without_the_data()
    {
        File.Copy(Format1.Data, _folder["synthetic.csv"]);
        await Task.WhenAll(
            Enumerable
                .Range(1, 2)
                .Select(k => Jthr.SucceedAsync(_folder, Arguments($"--chain {k}", data: "synthetic.csv")))
        );
        File.Delete(_folder["synthetic.csv"]);
        Directory.Move(_folder["fit"], _folder["moved"]);

        Assert.Equal(NotConverged, (await Jthr.RunAsync(_folder, "collect", "moved")).ExitCode);
        FitResults.AssertSame(await Unbroken, _folder["moved"]);
        Assert.Contains(
            "finished already",
            (await Jthr.ExpectAsync(NotConverged, _folder, "collect", "moved")).StandardError
        );
    }

    [Fact]
    public async Task A_missing_chain_is_named_and_a_foreign_one_refused()
    {
        await Jthr.SucceedAsync(_folder, Arguments("--chain 1"));
        await Jthr.RefuseAsync(_folder, ["collect", "fit"], "Chain 2 of 2 is missing");
        await Jthr.RefuseAsync(_folder, Arguments("--chain 2 --seed 5 --force"), "seed was 1 and is now 5");
        await Jthr.RefuseAsync(_folder, Arguments("--chain 2", draws: 50), "draws was 40 and is now 50");
        await Jthr.RefuseAsync(_folder, Arguments("--chain 3"), "there are 2 chains");

        await Jthr.SucceedAsync(_folder, Arguments("--chain 2 --seed 5", folder: "other"));
        File.Copy(_folder["other/unfinished.jthr/chain-2.bin"], _folder["fit/unfinished.jthr/chain-2.bin"]);
        await Jthr.RefuseAsync(
            _folder,
            ["collect", "fit"],
            "chain-2.bin: This chain was run on other data, or with another model or other options"
        );
    }

    [Fact]
    public async Task Chains_without_a_fixed_length_are_brought_to_the_targets_together()
    {
        foreach (var k in (int[])[1, 2])
            await Jthr.SucceedAsync(
                _folder,
                [
                    "fit",
                    Format1.Data,
                    .. $"--origin 42 --covariate bmi --chains 2 --target-ess 1500 --chain {k} --out fit".Split(
                        ' '
                    ),
                ]
            );
        var run = await Jthr.SucceedAsync(_folder, "collect", "fit", "--format", "json");
        Assert.True((bool)JsonNode.Parse(run.StandardOutput)["diagnostics"]["targets_met"]);
    }

    [Fact]
    public async Task Shards_merge_into_the_whole_study_once_all_are_there()
    {
        string[] study = [.. StudyCommandTests.Small, "--replicates", "5"];
        await Jthr.SucceedAsync(_folder, [.. study, "--out", "whole"]);
        await Task.WhenAll(
            ((string[])["1/3", "3/3"]).Select(shard =>
                Jthr.SucceedAsync(_folder, [.. study, "--shard", shard, "--out", "parts"])
            )
        );
        await Jthr.RefuseAsync(_folder, ["collect", "parts"], "lacks 2 of its 5 replicates (2, 5)");
        await Jthr.RefuseAsync(
            _folder,
            [.. study, "--shard", "2/3", "--priors", "paper", "--out", "parts"],
            "priors was default and is now paper"
        );

        await Jthr.SucceedAsync(_folder, [.. study, "--shard", "2/3", "--out", "parts"]);
        Directory.Move(_folder["parts"], _folder["moved"]);
        var run = await Jthr.SucceedAsync(_folder, "collect", "moved", "--format", "json");
        foreach (var name in (string[])["study.csv", "replicates.csv", "report.html"])
            Assert.Equal(
                File.ReadAllText(_folder[$"whole/{name}"]),
                File.ReadAllText(_folder[$"moved/{name}"])
            );
        Assert.Equal(
            Table.Read(_folder["whole/study.csv"])[3].Number("rmse"),
            (double)JsonNode.Parse(run.StandardOutput)["results"][3]["rmse"]
        );
    }
}
