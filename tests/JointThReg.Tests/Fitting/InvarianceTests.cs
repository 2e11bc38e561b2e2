using System.Globalization;
using JointThReg.Sampling;

namespace JointThReg.Tests.Fitting;

public class InvarianceTests
{
    private static readonly string[] _pbc = File.ReadAllLines(Repo.File("examples", "pbc", "data.csv"));
    private static readonly string[] _model =
    [
        "--model",
        Repo.File("examples", "pbc", "data.toml"),
        "--engine",
        "builtin",
    ];

    [Fact]
    public async Task Shuffled_rows_and_another_number_of_threads_give_identical_draws_and_subjects()
    {
        using var folder = new TempFolder();
        var rows = _pbc[1..];
        new Random(1).Shuffle(rows);
        File.WriteAllLines(folder["a.csv"], _pbc);
        File.WriteAllLines(folder["b.csv"], [_pbc[0], .. rows]);
        await Jthr.ExpectAsync(
            SmallFit.NotConverged,
            folder,
            ["fit", "a.csv", .. _model, "--draws", "60", "--warmup", "60", "--threads", "1"]
        );
        await Jthr.ExpectAsync(
            SmallFit.NotConverged,
            folder,
            ["fit", "b.csv", .. _model, "--draws", "60", "--warmup", "60", "--threads", "3"]
        );

        foreach (
            var file in (string[])
                ["draws/chain-1.csv", "draws/chain-4.csv", "subjects.csv", "median_times.csv"]
        )
        {
            Assert.NotEmpty(Numbers("a-fit/" + file).Skip(10));
            Assert.Equal(Numbers("a-fit/" + file), Numbers("b-fit/" + file));
        }
        Assert.NotEqual(Numbers("a-fit/draws/chain-1.csv"), Numbers("a-fit/draws/chain-4.csv"));

        string[] Numbers(string file) =>
            [.. File.ReadLines(folder[file]).Where(line => !line.StartsWith('#'))];
    }

    [Fact]
    public async Task A_chain_whose_subjects_are_split_across_threads_has_the_same_draws()
    {
        var cohort = Fits.Simulate("paper-q2", 2400, 1).Cohort;
        var options = new SamplingOptions
        {
            Chains = 1,
            Warmup = 16,
            Draws = 6,
            Threads = 1,
        };
        var alone = (await Fits.SampleAsync(cohort, options)).Chains[0];
        var shared = (await Fits.SampleAsync(cohort, options with { Threads = 3 })).Chains[0];
        Assert.NotEqual(alone.Rows[0], alone.Rows[^1]);
        Assert.Equal(alone.Rows, shared.Rows);
    }

    [Fact]
    public async Task Other_units_give_the_same_medians_and_standardised_effects()
    {
        const double Year = 365.25;
        using var folder = new TempFolder();
        File.WriteAllLines(folder["a.csv"], _pbc);
        // Years for days, µmol/L for bilirubin, g/L from an offset for albumin, and months from 50 for age.
        var changes = new Dictionary<int, Func<double, double>>
        {
            [1] = days => days / Year,
            [6] = days => days / Year,
            [11] = bilirubin => 17.1 * bilirubin,
            [13] = albumin => 10 * albumin - 30,
            [4] = age => 12 * (age - 50),
        };
        File.WriteAllLines(
            folder["b.csv"],
            [_pbc[0], .. _pbc[1..].Select(line => string.Join(',', line.Split(',').Select(Change)))]
        );
        await Jthr.SucceedAsync(folder, ["fit", "a.csv", .. _model]);
        await Jthr.SucceedAsync(folder, ["fit", "b.csv", .. _model, "--seed", "2"]);

        var effects = Rows("summary.csv")
            .Where(pair =>
                pair.A["variable"] is ['a', 'l', ..] or ['e', ..]
                && !pair.A["variable"].EndsWith("[1]", StringComparison.Ordinal)
            )
            .ToArray();
        Assert.Equal(14, effects.Length);
        foreach (var (a, b) in effects)
        {
            var unit =
                (a["variable"][0] == 'e' ? 1 / Math.Sqrt(Year) : 1)
                * (a["label"].EndsWith("age", StringComparison.Ordinal) ? 12 : 1);
            Assert.Equal(
                a.Number("mean"),
                unit * b.Number("mean"),
                4 * double.Hypot(a.Number("mcse_mean"), unit * b.Number("mcse_mean"))
            );
        }

        // At ESS 400, four errors of a difference of means are 0.07 of the 95% interval, and of its ends 0.2.
        foreach (var (a, b) in Rows("median_times.csv"))
        {
            var width = a.Number("q97.5") - a.Number("q2.5");
            Assert.Equal(a.Number("q2.5"), Year * b.Number("q2.5"), 0.2 * width);
            if (a["mean"] != "" && b["mean"] != "")
                Assert.Equal(a.Number("mean"), Year * b.Number("mean"), 0.07 * width);
        }

        string Change(string cell, int column) =>
            changes.TryGetValue(column, out var change)
                ? $"{change(double.Parse(cell, CultureInfo.InvariantCulture))}"
                : cell;

        IEnumerable<(Dictionary<string, string> A, Dictionary<string, string> B)> Rows(string file) =>
            Table.Read(folder["a-fit/" + file]).Zip(Table.Read(folder["b-fit/" + file]));
    }
}
