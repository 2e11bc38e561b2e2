using JointThReg.Draws;
using JointThReg.Files;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Tests.Draws;

public sealed class StanCsvWriterTests : IDisposable
{
    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void A_ragged_model_is_written_as_whole_arrays_with_the_first_index_fastest()
    {
        var chain = new ChainDraws(
            3,
            ["beta[1,1]", "beta[1,2]", "gamma[1]", "beta[2,1]", "Omega[2,1,2]", "gamma[2]"],
            [
                [1, 2, 3, 4, 0.5, 1e-7],
                [3, 2, double.NaN, double.PositiveInfinity, -0.5, double.NegativeInfinity],
            ],
            [new(-7.5, 0.9, 0.25, 3, 7, false, 8), new(-8, 1, 0.25, 4, 15, true, 9)]
        )
        {
            Seed = 5,
            WarmupSeconds = 1.5,
            SamplingSeconds = 2.5,
        };
        StanCsvWriter.Write(_folder["chain.csv"], chain);

        string[] expected =
        [
            "# stan_version_major = 2",
            "# stan_version_minor = 36",
            "# stan_version_patch = 0",
            "# model = jthr_model",
            "# method = sample",
            "# num_samples = 2",
            "# num_warmup = 1",
            "# save_warmup = 0",
            "# thin = 1",
            "# algorithm = hmc",
            "# engine = nuts",
            "# max_depth = 10",
            "# metric = diag_e",
            "# id = 3",
            "# seed = 5",
            $"# jthr_version = {Product.Version}",
            "# jthr_warmup = 0",
            "# jthr_order = beta.1.1 beta.1.2 gamma.1 beta.2.1 Omega.2.1.2 gamma.2",
            "# jthr_structural = beta.2.2 Omega.1.1.1 Omega.2.1.1 Omega.1.2.1 Omega.2.2.1 Omega.1.1.2 Omega.1.2.2 Omega.2.2.2",
            "lp__,accept_stat__,stepsize__,treedepth__,n_leapfrog__,divergent__,energy__,"
                + "beta.1.1,beta.2.1,beta.1.2,beta.2.2,gamma.1,gamma.2,"
                + "Omega.1.1.1,Omega.2.1.1,Omega.1.2.1,Omega.2.2.1,Omega.1.1.2,Omega.2.1.2,Omega.1.2.2,Omega.2.2.2",
            "# Adaptation terminated",
            "# Step size = 0.25",
            "# Diagonal elements of inverse mass matrix:",
            "# 2, 1, 1, 1, 1, 1, 1, 1, 1, 0.5, 1, 0.5, 1, 1",
            "-7.5,0.9,0.25,3,7,0,8,1,4,2,0,3,1e-07,1,1,0,0.5,0,0.5,1,1",
            "-8,1,0.25,4,15,1,9,3,inf,2,0,nan,-inf,1,1,0,-0.5,0,-0.5,1,1",
            "# ",
            "#  Elapsed Time: 1.5 seconds (Warm-up)",
            "#                2.5 seconds (Sampling)",
            "#                4 seconds (Total)",
            "# ",
            "",
        ];
        Assert.Equal(
            expected,
            System.Text.Encoding.UTF8.GetString(File.ReadAllBytes(_folder["chain.csv"])).Split('\n')
        );
    }

    [Fact]
    public void A_chain_reads_back_to_the_last_bit()
    {
        var chain = Chain(2);
        StanCsvWriter.Write(_folder["chain.csv"], chain);
        var read = StanCsvReader.Read(_folder["chain.csv"]);

        Assert.Equal(chain.Names, read.Names);
        Assert.Equal(chain.Rows, read.Rows);
        Assert.Equal(chain.Stats, read.Stats);
        Assert.Equal(chain, read with { Names = chain.Names, Rows = chain.Rows, Stats = chain.Stats });
    }

    internal static ChainDraws Chain(int id)
    {
        var shape = new ModelShape(
            [new("x") { Degree = 3, Random = 3 }, new("y"), new("z") { Random = 1 }],
            []
        );
        var random = new SeededRandom(1, id);
        double Any() => random.NextNormal() * Math.Pow(10, random.Next(-30, 30));
        return new(
            id,
            [.. shape.Variables.Select(variable => variable.Name)],
            [.. Enumerable.Range(0, 200).Select(_ => shape.Variables.Select(_ => Any()).ToArray())],
            [
                .. Enumerable
                    .Range(0, 200)
                    .Select(i => new SamplerStats(Any(), 0.7, 0.1, i % 9, i, i % 7 == 0, Any())),
            ]
        )
        {
            Warmup = 150,
            MaxDepth = 12,
            Seed = long.MinValue,
            WarmupSeconds = 0.125,
            SamplingSeconds = 1234.5,
        };
    }
}
