using JointThReg.Draws;

namespace JointThReg.Tests.Support;

internal static class ReferencePosterior
{
    /// <summary>
    /// Every mean within 4 combined Monte Carlo errors of the reference, and every SD within 20%, or within 4/√ESS
    /// where the reference's bulk ESS is under 400.
    /// </summary>
    public static void AssertMatches(IReadOnlyList<VariableSummary> ours, string referenceName)
    {
        var reference = Table.Read(Repo.Reference(referenceName));
        Assert.Equal(
            reference.Select(row => row["variable"]).Order(),
            ours.Select(summary => summary.Name).Order()
        );
        var gaps = ours.Join(
                reference,
                summary => summary.Name,
                row => row["variable"],
                (summary, expected) =>
                    (
                        summary.Name,
                        Errors: Math.Abs(summary.Mean - expected.Number("mean"))
                            / double.Hypot(summary.McseMean, expected.Number("mcse_mean")),
                        Sd: Math.Abs(summary.Sd / expected.Number("sd") - 1),
                        SdLimit: expected.Number("ess_bulk") < 400
                            ? 4 / Math.Sqrt(expected.Number("ess_bulk"))
                            : 0.2
                    )
            )
            .ToArray();

        Fits.Show(
            $"{referenceName}: means within {gaps.Max(gap => gap.Errors):F2} errors, SDs within {gaps.Max(gap => gap.Sd):P1}"
        );
        Assert.All(gaps, gap => Assert.True(gap.Errors <= 4 && gap.Sd <= gap.SdLimit, $"{gap}"));
    }
}
