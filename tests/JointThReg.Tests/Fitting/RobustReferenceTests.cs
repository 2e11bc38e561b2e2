using JointThReg.Draws;
using JointThReg.Storage;

namespace JointThReg.Tests.Fitting;

public class RobustReferenceTests
{
    /// <summary>The reference is from tests/JointThReg.Benchmarks/jags/robust.R.</summary>
    [Fact]
    public async Task The_robust_PBC_model_with_bilirubin_alone_matches_the_posterior_of_JAGS()
    {
        using var folder = new TempFolder();
        var flags = "--marker bili:transform=log --robust --engine builtin".Split(' ');
        await Jthr.SucceedAsync(folder, ["fit", Repo.File("examples", "pbc", "data.csv"), .. flags]);
        ReferencePosterior.AssertMatches(
            Summaries.Of(FitFolder.Open(folder["data-fit"]).ReadChains()),
            "pbc-bili-robust.csv"
        );
    }
}
