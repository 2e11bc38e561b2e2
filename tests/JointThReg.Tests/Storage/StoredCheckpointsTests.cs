using JointThReg.Draws;
using JointThReg.Storage;
using static JointThReg.Tests.Support.SmallFit;

namespace JointThReg.Tests.Storage;

/// <summary>Runs that were begun with version 1 of cohort.bin must go on as if nothing had changed.</summary>
public sealed class StoredCheckpointsTests : IDisposable
{
    private const string Flags =
        "--origin 42 --entry entry --event-time-lower lower --marker x --marker-covariate x=dose --covariate arm "
        + "--min-measurements 2 --engine builtin --chains 2 --warmup 60 --threads 1";

    private static readonly string _data = Repo.Reference("format-3/synthetic.csv");
    private static readonly string _longer = Repo.Reference("checkpoints-1/longer");

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("finished", 10, "Going on from the finished fit")]
    [InlineData("interrupted", 0, "going on from its checkpoints")]
    public async Task A_run_is_resumed(string fixture, int stored, string note)
    {
        _folder.CopyReference($"checkpoints-1/{fixture}", "fit");

        var run = await Jthr.ExpectAsync(NotConverged, _folder, Fit("--draws 20 --resume --out fit"));

        Assert.Contains(note, run.StandardError);
        AssertDraws(stored, 20);
    }

    [Fact]
    public async Task A_chain_that_recovered_its_subjects_at_every_draw_goes_on_so()
    {
        _folder.CopyReference("checkpoints-1/finished", "fit");

        await Jthr.ExpectAsync(NotConverged, _folder, Fit("--draws 20 --resume --out fit"));

        var stored = FitFolder.Open(_folder["fit"]).ReadSubjects().Store.Where(draw => draw.Chain == 1);
        Assert.Equal(Enumerable.Range(0, 20), stored.Select(draw => draw.Draw));
    }

    [Theory]
    [InlineData("checkpoints-1/curved", "")]
    [InlineData("checkpoints-2", " --robust")]
    [InlineData("checkpoints-3", " --robust")]
    [InlineData("checkpoints-4", " --robust")]
    public async Task A_run_with_a_random_curvature_keeps_its_draws_and_moves_on(string fixture, string more)
    {
        _folder.CopyReference(fixture, "fit");
        var stored = FitResults.Draws(_folder["fit"], 1);
        var flags =
            $"--origin 42 --marker x:degree=2,random=3 --engine builtin --chains 1 --warmup 100 --draws 30 --resume --out fit{more}";

        await Jthr.ExpectAsync(NotConverged, _folder, ["fit", _data, .. flags.Split(' ')]);

        Assert.Equal(stored, FitResults.Draws(_folder["fit"], 1)[..11]);
        var chain = FitFolder.Open(_folder["fit"]).ReadChains()[0];
        Assert.Equal(30, chain.Rows.Count);
        Assert.True(chain.IsInterleaved);
        Assert.DoesNotContain(chain.Stats.Skip(10), stats => stats.Divergent);
        Assert.InRange(chain.Rows.Skip(10).DistinctBy(row => row[0]).Count(), 6, 20);
    }

    [Fact]
    public async Task A_piece_is_joined_by_a_new_one_and_collected()
    {
        _folder.CopyReference("checkpoints-1/piece", "fit");

        await Jthr.SucceedAsync(_folder, Fit("--draws 10 --chain 2 --out fit"));
        await Jthr.ExpectAsync(NotConverged, _folder, "collect", "fit");

        AssertDraws(10, 10);
    }

    [Theory]
    [InlineData("finished")]
    [InlineData("interrupted")]
    [InlineData("piece")]
    public async Task Changed_data_are_refused(string fixture)
    {
        _folder.CopyReference($"checkpoints-1/{fixture}", "fit");
        File.WriteAllLines(_folder["changed.csv"], File.ReadAllLines(_data)[..^1]);

        await Jthr.RefuseAsync(
            _folder,
            Fit("--draws 10 --resume --out fit", "changed.csv"),
            "the data has changed"
        );
    }

    [Fact]
    public async Task A_cohort_that_is_changed_cut_short_or_missing_is_not_collected()
    {
        _folder.CopyReference("checkpoints-1/piece", "fit");
        var path = _folder["fit/unfinished.jthr/cohort.bin"];
        var bytes = File.ReadAllBytes(path);
        bytes[^1] ^= 1;

        foreach (
            var damage in (Action[])
                [
                    () => File.WriteAllBytes(path, bytes),
                    () => File.WriteAllBytes(path, bytes[..^20]),
                    () => File.Delete(path),
                ]
        )
        {
            damage();
            await Jthr.RefuseAsync(
                _folder,
                ["collect", "fit"],
                "cohort.bin: This file is missing or has changed"
            );
        }
    }

    private static string[] Fit(string more, string data = null) =>
        ["fit", data ?? _data, .. $"{Flags} {more}".Split(' ')];

    /// <param name="stored">The first chain's draws that its checkpoint held. The others are sampled on this machine.</param>
    private void AssertDraws(int stored, int draws)
    {
        Assert.Equal(1 + draws, FitResults.Draws(_folder["fit"], 1).Length);
        Assert.Equal(
            FitResults.Draws(_longer, 1)[..(1 + stored)],
            FitResults.Draws(_folder["fit"], 1)[..(1 + stored)]
        );

        var chain = FitFolder.Open(_folder["fit"]).ReadChains()[0];
        Assert.False(chain.IsInterleaved);
        Assert.Contains("the No-U-Turn sampler", File.ReadAllText(_folder["fit/report.html"]));
        // Another kind of CPU rounds otherwise, which changes the next draw a little and the later ones altogether.
        if (stored > 0 && stored < draws)
        {
            var expected = StanCsvReader.Read(Path.Combine(_longer, "draws", "chain-1.csv"), 1).Rows[stored];
            foreach (var (released, resumed) in expected.Zip(chain.Rows[stored]))
                Assert.Equal(released, resumed, 1e-6);
        }
    }
}
