using System.Text;
using JointThReg.Specification;
using JointThReg.Tests.Support.DataSets;

namespace JointThReg.Tests.Data.Layouts;

/// <summary>Random cohorts, with their rows and files in random order, read back as they were made.</summary>
public class RoundTripTests
{
    public static TheoryData<string> Layouts => [.. RandomLayouts.Names];

    [Theory]
    [MemberData(nameof(Layouts))]
    public void A_layout_gives_the_cohort_back(string layout)
    {
        for (var seed = 1; seed <= 10; seed++)
            ReadBack(layout, seed, "csv", Encoding.UTF8.GetBytes);
    }

    [Theory]
    [MemberData(nameof(Layouts))]
    public void So_it_does_in_every_format(string layout)
    {
        // Every other file has decimal commas between semicolons.
        var files = 0;
        ReadBack(layout, 99, "csv", csv =>
            Encoding.UTF8.GetBytes(files++ % 2 == 0 ? csv.Replace(',', ';').Replace('.', ',') : csv)
        );
        // Every format, in half of its variants.
        var turn = Array.IndexOf(RandomLayouts.Names, layout) % 2;
        foreach (var (i, format) in DataSetFile.Formats.Index().Where(format => format.Index % 2 == turn))
            ReadBack(layout, 100 + i, format, csv => DataSetFile.Write(format, csv));
    }

    /// <param name="write">Gives the bytes of a table that is stated as CSV.</param>
    private static void ReadBack(string layout, int seed, string extension, Func<string, byte[]> write)
    {
        using var folder = new TempFolder();
        var cohort = new RandomLayouts(seed);
        var (tables, flags) = cohort.Write(layout);
        foreach (var (name, csv) in tables)
            File.WriteAllBytes(folder[$"{name}.{extension}"], write(csv));
        var files =
            $"d*.{extension}{(tables.ContainsKey("subjects") ? $" --subjects subjects.{extension}" : "")}";

        var loaded = Case.Read($"{files} {flags}", folder.Root);

        var doses = loaded.Cohort.Subjects.Select(subject =>
            string.Join(' ', subject.Visits.Select(visit => visit.Covariates[0]))
        );
        Assert.Equal(cohort.Expected, Sample.Dump(loaded).Zip(doses, (line, own) => $"{line}|{own}"));
        // The model file that a fit writes reads the same files alike, with no flag.
        folder.Write("m.toml", ModelFile.Write(loaded.Cohort.Spec));
        if (seed <= 2)
            Assert.Equal(Sample.Dump(loaded), Sample.Dump(Case.Read($"{files} --model m.toml", folder.Root)));
    }
}
