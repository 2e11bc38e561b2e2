using System.Text;
using JointThReg.Data;
using JointThReg.Files;
using JointThReg.Specification;
using JointThReg.Storage.Tables;
using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data;

/// <summary>A damaged file is read or refused. Any other exception would reach the user as a fault of the program.</summary>
public class MutationTests
{
    private const int Runs = 1000;
    private const string Model = """
        [data]
        origin = -1
        missing = [-9, "x=99"]
        [[marker]]
        column = "x"
        lod = 2.0
        ulod = 7
        [event]
        covariates = ["age", { column = 'arm', reference = "b" }]
        [sample]
        exclude_visits = ["time=4"]
        min_measurements = 1
        drop_missing_covariates = true
        censor_at_last_visit = true
        [priors]
        alpha_sd = 2
        """;

    private static readonly byte[] _marks = Encoding.Latin1.GetBytes("\"',;\n\r\t\0.-<>=[]{}#\\/e019xé ");

    [Theory(Timeout = 300_000)]
    [InlineData("csv")]
    [InlineData("chosen")]
    [InlineData("semicolons")]
    [InlineData("dates")]
    [InlineData("utf-16")]
    [InlineData("gzip")]
    [InlineData("xlsx")]
    public Task A_damaged_data_file_is_read_or_refused(string form)
    {
        var dated = With("born", (_, c) => $"1/1/19{c[5][..2]}")
            .Split('\n')
            .Select(line => line.Split(','))
            .Select(
                (c, i) =>
                    string.Join(
                        ',',
                        i == 0 ? c : [c[0], $"2{c[1]}/03/2001", $"2001-0{c[2][0]}-05", .. c[3..]]
                    )
            );
        var bytes = form switch
        {
            "semicolons" => Encoding.UTF8.GetBytes("Title\n" + Visits.Replace(',', ';').Replace('.', ',')),
            "dates" => Encoding.UTF8.GetBytes(string.Join('\n', dated)),
            "utf-16" => Encoding.Unicode.GetBytes(Visits),
            "gzip" => Forms.Gzip(Encoding.UTF8.GetBytes(Visits)),
            "xlsx" => Forms.Workbook(("Data", Forms.Sheet(Visits))),
            _ => Encoding.UTF8.GetBytes(Visits),
        };
        var spec = Spec(
            form switch
            {
                "chosen" => "",
                "dates" => FullModel + "\ndata = { origin = 'born', time_unit = 'years' }",
                _ => Model,
            }
        );
        return Survives(bytes, damaged => Load(damaged, spec));
    }

    [Theory(Timeout = 300_000)]
    [InlineData("xl/worksheets/sheet0.xml")]
    [InlineData("xl/workbook.xml")]
    [InlineData("xl/styles.xml")]
    public Task A_workbook_that_is_damaged_inside_is_read_or_refused(string part)
    {
        var (parts, spec) = (Forms.Parts(("Data", Forms.Sheet(Visits))), Spec(FullModel));
        return Survives(Encoding.UTF8.GetBytes(parts[part]), damaged =>
            Load(Forms.Zip(new(parts) { [part] = Encoding.UTF8.GetString(damaged) }), spec)
        );
    }

    [Fact(Timeout = 300_000)]
    public Task A_damaged_model_file_is_read_or_refused() =>
        Survives(Encoding.UTF8.GetBytes(Model), damaged =>
            Load(
                Encoding.UTF8.GetBytes(Visits),
                ModelFile.Read(TomlFile.Read(new MemoryStream(damaged), "m.toml"))
            )
        );

    [Fact(Timeout = 300_000)]
    public async Task A_damaged_draws_file_is_summarised_or_refused()
    {
        using var folder = new TempFolder();
        await Survives(File.ReadAllBytes(Repo.Reference("format-1/fit/draws/chain-1.csv")), damaged =>
        {
            File.WriteAllBytes(folder["chain.csv"], damaged);
            DrawsSummary.OfFiles([folder["chain.csv"]]);
        });
    }

    private static void Load(byte[] bytes, ModelSpec spec) =>
        CohortReader.Read("d", null, spec, open: _ => new MemoryStream(bytes));

    private static Task Survives(byte[] whole, Action<byte[]> read) =>
        Task.Run(() =>
        {
            read(whole);
            var refused = 0;
            for (var seed = 0; seed < Runs; seed++)
            {
                var damaged = Mutate(whole, new Random(seed));
                var error = Record.Exception(() => read(damaged));
                Assert.True(error is null or InputException, $"Seed {seed}: {error}");
                refused += error is null ? 0 : 1;
            }
            Assert.InRange(refused, Runs / 4, Runs);
        });

    private static byte[] Mutate(byte[] whole, Random random)
    {
        var bytes = whole.ToList();
        for (var n = random.Next(1, 4); n > 0 && bytes.Count > 0; n--)
        {
            var at = random.Next(bytes.Count);
            var length = Math.Min(bytes.Count - at, random.Next(1, 20));
            switch (random.Next(10))
            {
                case 0:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 3 or 4:
                    bytes[at] = (byte)random.Next(256);
                    break;
                case 5 or 6:
                    bytes.Insert(at, _marks[random.Next(_marks.Length)]);
                    break;
                default:
                    bytes[at] = _marks[random.Next(_marks.Length)];
                    break;
            }
        }
        return [.. bytes];
    }
}
