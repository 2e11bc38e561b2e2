using JointThReg.Draws;
using JointThReg.Files;

namespace JointThReg.Tests.Draws;

public sealed class StanCsvReaderTests : IDisposable
{
    /// <summary>In the form that CmdStan writes, with thinning and saved warm-up.</summary>
    private const string Sample = """
        # model = eight_model
        # method = sample (Default)
        #   sample
        #     num_samples = 3
        #     num_warmup = 3
        #     save_warmup = true
        #     thin = 2
        #     algorithm = hmc (Default)
        #             max_depth = 12
        # id = 4
        #   file = data.json
        #   seed = 4294967295
        #   file = output.csv (Default)
        lp__,accept_stat__,stepsize__,treedepth__,n_leapfrog__,divergent__,energy__,mu,m.1.2,z.real
        -9,1,1,1,1,1,9,90,91,92
        -9,1,1,1,1,1,9,93,94,95
        # Adaptation terminated
        # Step size = 0.25
        # Elements of inverse mass matrix:
        # 1, 0
        # 0, 1
        -7,0.9,0.25,3,1e+06,0,8,1e-05,-nan,+inf
        -6,0.8,0.25,2,3,1,7,NaN,-inf,12.5
        #
        #  Elapsed Time: 1.5 seconds (Warm-up)
        #                2.5 seconds (Sampling)
        #                4 seconds (Total)
        #

        """;

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("\n", "\n")]
    [InlineData("\n", "\r\n")]
    [InlineData("= true", "= 1")]
    [InlineData("# Adaptation terminated\n", "")]
    [InlineData("# model", "\ufeff# model")]
    public void CmdStans_draws_are_read_without_their_warm_up(string old, string replacement)
    {
        var chain = StanCsvReader.Read(_folder.Write("a.csv", Sample.Replace(old, replacement)));

        Assert.Equal(["mu", "m[1,2]", "z.real"], chain.Names);
        Assert.Equal(
            [
                [1e-5, double.NaN, double.PositiveInfinity],
                [double.NaN, double.NegativeInfinity, 12.5],
            ],
            chain.Rows
        );
        Assert.Equal(
            [new(-7, 0.9, 0.25, 3, 1_000_000, false, 8), new(-6, 0.8, 0.25, 2, 3, true, 7)],
            chain.Stats
        );
        Assert.Equal((4, 3, 12, 4294967295), (chain.Id, chain.Warmup, chain.MaxDepth, chain.Seed));
        Assert.Equal((1.5, 2.5), (chain.WarmupSeconds, chain.SamplingSeconds));
    }

    [Fact]
    public void A_file_without_comments_or_sampler_columns_is_read()
    {
        var chain = StanCsvReader.Read(_folder.Write("a.csv", "lp__,x.1\n1,2\n\n3,4\n"), defaultId: 7);
        Assert.Equal(["lp__", "x[1]"], chain.Names);
        Assert.Equal(
            [
                [1.0, 2],
                [3.0, 4],
            ],
            chain.Rows
        );
        Assert.Equal((7, 0), (chain.Id, chain.Stats.Count));
    }

    [Fact]
    public void Rows_wider_than_the_buffer_stream_and_a_cut_one_is_dropped()
    {
        var columns = Enumerable.Range(1, 50_000).ToList();
        var row = string.Join(',', columns);
        var text = $"{string.Join(',', columns.Select(i => $"b.{i}"))}\n{row}\n{row}\n{row[..^2]}";
        using var reader = StanCsvReader.Open(_folder.Write("a.csv", text));
        while (reader.MoveNext())
            Assert.Equal(columns.Select(i => (double)i), reader.Row.ToArray());
        Assert.Equal((2, true, false), (reader.Count, reader.IsCut, reader.Comments.HasFooter));
    }

    [Fact]
    public void A_file_cut_anywhere_before_the_end_of_its_last_draw_is_refused()
    {
        for (var length = 0; length <= Sample.IndexOf("12.5\n", StringComparison.Ordinal) + 4; length++)
            Assert.Throws<InputException>(() => StanCsvReader.Read(_folder.Write("a.csv", Sample[..length])));
    }

    [Theory]
    [InlineData("12.5", "twelve", "row 23, column 'z.real': The value is not a number")]
    [InlineData("12.5", "", "row 23, column 'z.real': The value is not a number")]
    [InlineData("12.5", "12,5", "row 23: The row has 11 values and the header 10 names")]
    [InlineData("z.real", "mu", "row 14: Column 10 of the header")]
    [InlineData("lp__", "1", "row 14: Column 1 of the header")]
    [InlineData("num_samples = 3", "num_samples = 5", "has 2 draws, but its comments promise 3")]
    [InlineData("= true", "= false", "row 22: Warm-up ends here")]
    [InlineData("= sample", "= variational", "makes no Markov chain")]
    public void A_malformed_file_is_refused_with_the_place(string old, string replacement, string message)
    {
        var path = _folder.Write("a.csv", Sample.Replace(old, replacement));
        var error = Assert.Throws<InputException>(() => StanCsvReader.Read(path));
        Assert.StartsWith(path, error.Message);
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void A_missing_file_or_a_folder_is_bad_input()
    {
        Assert.Throws<InputException>(() => StanCsvReader.Read(_folder["none.csv"]));
        Assert.Throws<InputException>(() => StanCsvReader.Read(_folder.Root));
    }
}
