namespace JointThReg.Tests.Sampling;

public class SubjectRecorderTests
{
    [Fact]
    public async Task An_imputed_time_is_the_median_of_every_recovered_draw_where_they_fit()
    {
        var cohort = Fits.Simulate("heavy-censoring", 40, 1).Cohort;

        var subjects = (
            await Fits.SampleAsync(
                cohort,
                new()
                {
                    Chains = 1,
                    Draws = 2100,
                    MaxDepth = 4,
                }
            )
        ).Subjects;

        Assert.Equal(700, subjects.Store.Count);
        var width = subjects.Quantities.Count + 1;
        var censored = cohort.Subjects.Index().Where(subject => !subject.Item.HadEvent).ToList();
        Assert.NotEmpty(censored);
        Assert.All(censored, subject =>
        {
            double[] times =
            [
                .. subjects
                    .Store.Select(draw => (double)draw.Values[(subject.Index + 1) * width - 1])
                    .Order(),
            ];
            Assert.InRange(subjects.EventTimeMedian[subject.Index], times[349], times[350]);
        });
    }
}
