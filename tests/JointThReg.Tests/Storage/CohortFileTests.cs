using JointThReg.Data;
using JointThReg.Storage;

namespace JointThReg.Tests.Storage;

public sealed class CohortFileTests : IDisposable
{
    private readonly TempFolder _folder = new();
    private readonly FitFolder _fit = FitFolder.Open(Repo.Reference("format-4/fit"));

    public void Dispose() => _folder.Dispose();

    [Theory]
    [InlineData("format-1")]
    [InlineData("format-2")]
    [InlineData("format-3")]
    public void A_cohort_keeps_the_hash_of_its_version_1_file_through_version_2(string fixture)
    {
        var fit = FitFolder.Open(Repo.Reference($"{fixture}/fit"));
        var cohort = fit.ReadCohort();

        CohortFile.Write(_folder["cohort.bin"], cohort);

        Assert.Equal(
            Manifest.Hash(fit.Require("cohort.bin")),
            CohortFile.Fingerprint(CohortFile.Read(_folder["cohort.bin"], cohort.Spec))
        );
    }

    [Fact]
    public void Version_2_gives_every_section_without_its_model()
    {
        var cohort = CohortFile.Read(_fit.Require("cohort.bin"), new());

        var rows = Table.Read(Repo.Reference("format-3/synthetic.csv"));
        Assert.Equal(
            rows.Select(row =>
                (
                    row["id"],
                    Math.Max(0, row.Number("entry") - 42),
                    row.Number("lower") - 42,
                    row.Number("dose")
                )
            ),
            from subject in cohort.Subjects
            from visit in subject.Visits
            select (subject.Id, subject.Entry, subject.Lower ?? double.NaN, visit.Covariates[0])
        );
        Assert.Equal(SampleStep.MinMeasurements, Assert.Single(cohort.SampleSteps).Rule);
        Assert.Equal(["a", "b"], cohort.Covariates[0].Levels);
    }

    [Fact]
    public void An_unknown_section_is_passed_over()
    {
        var cohort = Read(bytes => bytes[bytes.AsSpan().IndexOf("entry"u8)] = (byte)'x');

        Assert.All(cohort.Subjects, subject => Assert.Equal(0, subject.Entry));
        Assert.Equal(
            _fit.ReadCohort().Subjects.Select(one => one.Lower),
            cohort.Subjects.Select(one => one.Lower)
        );
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(4, 1)]
    public void A_section_longer_than_its_length_or_a_length_beyond_the_file_is_damage(
        int place,
        byte value
    ) =>
        Assert.Throws<InvalidDataException>(() =>
            Read(bytes => bytes[bytes.AsSpan().IndexOf("entry"u8) + "entry".Length + place] = value)
        );

    [Fact]
    public void A_later_version_is_not_read() =>
        Assert.Throws<InvalidDataException>(() => Read(bytes => bytes["JTHRCOHT".Length] = 3));

    private Cohort Read(Action<byte[]> edit)
    {
        var bytes = File.ReadAllBytes(_fit.Require("cohort.bin"));
        edit(bytes);
        File.WriteAllBytes(_folder["cohort.bin"], bytes);
        return CohortFile.Read(_folder["cohort.bin"], _fit.ReadModel());
    }
}
