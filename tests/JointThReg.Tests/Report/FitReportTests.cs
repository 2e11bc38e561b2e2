using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Verdicts;
using JointThReg.Report;
using JointThReg.Specification;
using JointThReg.Storage;
using JointThReg.Tests.Storage;

namespace JointThReg.Tests.Report;

public sealed class FitReportTests
{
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
