using JointThReg.Analysis;
using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Verdicts;
using JointThReg.Report;
using JointThReg.Report.Sections;
using JointThReg.Specification;
using JointThReg.Storage;
using JointThReg.Tests.Storage;

namespace JointThReg.Tests.Report;

public sealed class FitReportTests
{
    [Theory]
    [InlineData(1.79, 1.48, 2.09, 1, "median age 1.79 later, 95% interval 1.48 to 2.09.")]
    [InlineData(-0.58, -0.94, -0.3, 1, "median age 0.58 earlier, 95% interval 0.30 to 0.94.")]
    [InlineData(
        -0.09,
        -0.4,
        0.33,
        1,
        "no clear difference; median age 0.09 earlier, 95% interval 0.40 earlier to 0.33 later."
    )]
    [InlineData(
        -3,
        1,
        5,
        0.9,
        "median age 3.0 earlier, 95% interval 1.0 later to 5.0 later (from the draws in which both medians are finite: 90%)."
    )]
    [InlineData(
        3,
        1,
        5,
        0.2,
        "the medians cannot be compared, as one or both are infinite in 80% of draws. See the curves."
    )]
    public void A_difference_is_put_in_words(
        double mean,
        double lower,
        double upper,
        double share,
        string expected
    ) =>
        Assert.Equal(
            "x: " + expected,
            FindingsSection.Sentence(
                "x",
                new() { EventTime = "age" },
                new("", 1, new Estimate(mean, lower, mean, upper), share)
            )
        );

    [Theory]
    [InlineData((int)MarkerTransform.Log, 0.002, 4000)]
    [InlineData((int)MarkerTransform.Log, 3.1, 3.9)]
    [InlineData((int)MarkerTransform.Log10, 1.1, 9)]
    [InlineData((int)MarkerTransform.Log10, 12, 95)]
    [InlineData((int)MarkerTransform.Log1p, -0.3, 250)]
    [InlineData((int)MarkerTransform.Log1p, -0.1, 0.4)]
    [InlineData((int)MarkerTransform.Sqrt, 0, 900)]
    public void A_transformed_axis_is_labelled_in_the_files_units(int kind, double from, double to)
    {
        var transform = (MarkerTransform)kind;

        var ticks = MarkerTicks.Of(transform, transform.Apply(from), transform.Apply(to));

        Assert.InRange(ticks.Count, 3, 10);
        Assert.All(ticks, tick =>
            Assert.Equal(
                transform.Apply(double.Parse(tick.Label, System.Globalization.CultureInfo.InvariantCulture)),
                tick.Value,
                1e-9
            )
        );
    }

    [Fact]
    public void A_fault_in_the_report_leaves_the_fits_files_and_a_page_that_says_so()
    {
        using var folder = new TempFolder();
        var fit = Format1.CopyTo(folder);
        var before = FitFiles.In(fit).ToList();
        var stored = FitFolder.Open(fit).ReadFit();
        var input = new ReportInput(
            stored,
            EventResults.Of(stored),
            new(stored, FitFindings.Of(stored), new(["data.csv"], null, "fit"))
        );

        // Without summaries it fails midway, after the checks' tables are written.
        var warnings = FitReport.WriteOrExplain(fit, () => input with { Summaries = [] });

        Assert.Contains("could not be written", Assert.Single(warnings));
        Assert.Equal(["report.html"], FitFiles.In(fit).Except(before));
        Assert.Empty(before.Except(FitFiles.In(fit)));
        Assert.Contains("could not be written", File.ReadAllText(folder["fit/report.html"]));
    }
}
