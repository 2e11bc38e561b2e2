using JointThReg.Draws;
using JointThReg.Files;

namespace JointThReg.Tests.Draws;

public class SummariesTests
{
    private static readonly List<Dictionary<string, string>> _posterior = Table.Read(
        Repo.Reference("diagnostics.csv")
    );

    public static TheoryData<int, string> Cases => [.. _posterior.Select((row, i) => (i, row["kind"]))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void Every_column_matches_the_posterior_package(int index, string kind)
    {
        var row = _posterior[index];
        var chains = TestSeries.Chains(kind, (int)row.Number("draws"), (int)row.Number("chains"));
        var s = Assert.Single(Summaries.Of(chains));

        string[] columns =
        [
            "mean",
            "sd",
            "q2.5",
            "q50",
            "q97.5",
            "mcse_mean",
            "rhat",
            "ess_bulk",
            "ess_tail",
        ];
        double[] actual =
        [
            s.Mean,
            s.Sd,
            s.Lower,
            s.Median,
            s.Upper,
            s.McseMean,
            s.Rhat,
            s.EssBulk,
            s.EssTail,
        ];
        foreach (var (column, value) in columns.Zip(actual))
        {
            var expected = row.Number(column);
            var close = double.IsFinite(expected) && Math.Abs(expected - value) < 1e-7;
            Assert.True(close || expected.Equals(value), $"{column}: {value}, not {expected}");
        }
    }

    [Fact]
    public void Diagnostics_do_not_depend_on_units_however_small()
    {
        var usual = Summaries.Of(TestSeries.Chains("mild", 333, 3))[0];
        var tiny = Summaries.Of(TestSeries.Chains("mild", 333, 3, scale: 1e-20))[0];
        Assert.Equal((usual.Rhat, usual.EssBulk, usual.EssTail), (tiny.Rhat, tiny.EssBulk, tiny.EssTail));
        Assert.Equal(usual.McseMean, tiny.McseMean * 1e20, 1e-12);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void Chains_too_short_to_split_have_no_diagnostics(int draws)
    {
        var s = Summaries.Of(TestSeries.Chains("mild", draws, 4))[0];
        Assert.All([s.Rhat, s.EssBulk, s.EssTail, s.McseMean], value => Assert.Equal(double.NaN, value));
        Assert.Equal(draws > 0, double.IsFinite(s.Mean + s.Median));
    }

    [Fact]
    public void Each_variable_is_summarised_from_its_own_column()
    {
        var (first, second) = (TestSeries.Chains("ties", 51, 2), TestSeries.Chains("sticky", 51, 2));
        var both = first.Zip(second, (a, b) =>
            a with
            {
                Names = ["x", "y"],
                Rows = [.. a.Rows.Zip(b.Rows, (x, y) => new[] { x[0], y[0] })],
            }
        );
        Assert.Equal(
            [Summaries.Of(first)[0], Summaries.Of(second)[0] with { Name = "y" }],
            Summaries.Of([.. both])
        );
    }

    [Fact]
    public void Chains_that_differ_in_length_or_variables_are_refused()
    {
        var (chain, shorter) = (TestSeries.Chains("mild", 20, 1)[0], TestSeries.Chains("mild", 19, 1)[0]);
        Assert.Contains(
            "20 and 19",
            Assert.Throws<InputException>(() => Summaries.Of([chain, shorter])).Message
        );
        Assert.Throws<InputException>(() => Summaries.Of([chain, chain with { Names = ["y"] }]));
    }

    [Fact]
    public void E_BFMI_matches_the_formula_of_cmdstanr() =>
        // In R: (sum(diff(x)^2) / length(x)) / var(x).
        Assert.Equal(1.874681109, Ebfmi.Of([.. TestSeries.Of("sines", 101, 1)]), 1e-8);
}
