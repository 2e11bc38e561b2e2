using JointThReg.Data;
using JointThReg.Files;
using JointThReg.Tests.Support.DataSets;
using static JointThReg.Tests.Data.Sample;

namespace JointThReg.Tests.Data.DataSets;

/// <summary>Random synthetic cohorts in every format, whole and damaged.</summary>
public class RoundTripTests
{
    private const int Trials = 100;
    private const string Model = """
        data = { event_time = 'end', origin = 'start', time_unit = 'days' }
        marker = [{ column = 'x' }, { column = 'y' }]
        event.covariates = ['age', 'arm']
        """;

    public static TheoryData<string> Formats => [.. DataSetFile.Formats];

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_cohort_reads_as_its_text_does(string format)
    {
        for (var seed = 0; seed < 8; seed++)
        {
            var csv = Cohort(new Random(seed), subjects: 8 + 5 * seed);
            var file = DataSetFile.Write(format, csv);
            var (expected, actual) = (Read(csv, Model), Load(seed % 3 == 2 ? Forms.Gzip(file) : file));

            Assert.Equal(Dump(expected), Dump(actual));
            Assert.Equal(expected.Cohort.Covariates[1].Levels, actual.Cohort.Covariates[1].Levels);
        }
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_damaged_file_is_read_or_refused_in_little_memory(string format)
    {
        var random = new Random(1);
        var whole = DataSetFile.Write(format, Cohort(random, subjects: 8));
        var refused = 0;
        for (var trial = 0; trial < Trials; trial++)
        {
            var (damaged, before) = (Damage(whole, random), GC.GetAllocatedBytesForCurrentThread());
            var failure = Record.Exception(() => Load(damaged));

            Assert.True(failure is null or InputException, $"Trial {trial}: {failure}");
            Assert.True(
                GC.GetAllocatedBytesForCurrentThread() - before < 20 << 20,
                $"Trial {trial} took over 20 MB."
            );
            refused += failure?.Message.Contains("damaged") == true ? 1 : 0;
        }
        Assert.InRange(refused, Trials / 20, Trials);
    }

    [Theory]
    [MemberData(nameof(Formats))]
    public void A_file_that_was_cut_short_is_refused(string format)
    {
        var random = new Random(2);
        var whole = DataSetFile.Write(format, Cohort(random, subjects: 8));
        // A transport file states no count of rows, so a cut at the end of both a row and a card cannot be seen.
        var lengths = Enumerable
            .Range(0, 30)
            .Select(_ => random.Next(whole.Length))
            .Where(length => length % 80 != 0);

        Assert.All(lengths, length => Assert.Throws<InputException>(() => Load(whole[..length])));
        Assert.Contains(
            "cut short",
            Assert.Throws<InputException>(() => Load(Forms.Gzip(whole)[..^9])).Message
        );
    }

    private static LoadedCohort Load(byte[] file) =>
        CohortReader.Read("d", null, Spec(Model), open: _ => new MemoryStream(file));

    /// <summary>With dates, gaps, whole numbers of every size, fractions, and text that is long or not ASCII.</summary>
    private static string Cohort(Random random, int subjects)
    {
        string[] arms = ["a", "Zürich", "a long name with     spaces"];
        var (lines, scale) = (
            new List<string> { "id,start,time,end,event,x,y,age,arm,unused" },
            Math.Pow(10, random.Next(2, 9))
        );
        var prefix = random.Next(2) == 0 ? "" : "S-";
        for (var id = 0; id < subjects; id++)
        {
            var start = new DateTime(1950, 1, 1).AddDays(random.Next(25_000));
            var (end, age) = (start.AddDays(random.Next(1, 4000)), random.Next(18, 90));
            for (
                var (left, time) = (random.Next(3, 6), start);
                left > 0;
                left--, time = time.AddDays(random.Next(1, 400))
            )
                lines.Add(
                    $"{prefix}{id},{start:yyyy-MM-dd},{time:yyyy-MM-dd},{end:yyyy-MM-dd},{id % 2},{Gap((random.NextDouble() - 0.5) * scale)},"
                        + $"{Gap(Math.Round((random.NextDouble() - 0.5) * scale))},{age},{arms[id % 3]},{Gap(random.Next(3))}"
                );
        }
        return string.Join('\n', lines);

        string Gap(double value) => random.Next(8) == 0 ? "" : $"{value}";
    }

    /// <summary>A file's description is at its start or its end, so half of the damage is near one of those.</summary>
    private static byte[] Damage(byte[] whole, Random random)
    {
        var bytes = whole.ToList();
        for (var left = random.Next(1, 4); left > 0; left--)
        {
            var near = Math.Min(bytes.Count, 1 << random.Next(6, 12));
            var at = random.Next(4) switch
            {
                0 => random.Next(near),
                1 => bytes.Count - 1 - random.Next(near),
                _ => random.Next(bytes.Count),
            };
            var length = Math.Min(1 << random.Next(4), bytes.Count - at);
            switch (random.Next(8))
            {
                case 0:
                    bytes.RemoveRange(at, length);
                    break;
                case 1 or 2 or 3:
                    bytes[at] ^= (byte)(1 << random.Next(8));
                    break;
                case var kind:
                    for (var i = at; i < at + length; i++)
                        bytes[i] = (byte)(
                            kind switch
                            {
                                4 => 0,
                                5 => 0xff,
                                6 => 0x7f,
                                _ => random.Next(256),
                            }
                        );
                    break;
            }
        }
        return [.. bytes];
    }
}
