using JointThReg.Files;
using JointThReg.Simulation;

namespace JointThReg.Tests.Simulation;

public class DesignFileTests
{
    [Theory]
    [InlineData("size = 1000", "size = ", "line 2: ")]
    [InlineData("size = 1000", "size = 1\nsize = 2", "line 3: ")]
    [InlineData("size = 1000", "size = 2.5", "a whole number from 1")]
    [InlineData("lod = -1", "lodd = -1", "Did you mean 'lod'?")]
    [InlineData("Psi = 0.7", "", "'Psi' in [[marker]] number 3 is missing")]
    [InlineData("Psi = 0.7", "Psi = 0", "Give a positive number")]
    [InlineData("Psi = 0.7", "Psi = \"0.7\"", "Give a positive number")]
    [InlineData("gamma = 0.3", "gamma = nan", "line 21: 'gamma' in [[marker]] number 2 is not valid")]
    [InlineData("[0.1, -0.08]", "[0.1, 0, -0.08]", "a list of 2 ")]
    [InlineData("sigma = [0.5]", "sigma = [0.5, 1, 1]", "no more than beta has")]
    [InlineData("[0.6, 0.1]\nOmega = [0.3]", "[1, 1, 1]\nOmega = [0.9, 0.9, -0.9]", "not positive definite")]
    [InlineData("\"log\"", "\"ln\"", "one of \"none\", \"log\"")]
    [InlineData("\"log\"", "\"log\"\nlod = 0", "'lod' in [[marker]] number 3 has no log")]
    [InlineData("\"x3\"", "\"Time\"", "'Time' is used twice")]
    [InlineData("\"x3\"", "\"=1+1\"", "a letter, then")]
    [InlineData("\"group\"", "\"average\"", "already have a term")]
    [InlineData("\"high\"", "\"NA\"", "not a code such as NA")]
    [InlineData("\"high\"", "\"low\"", "different names")]
    [InlineData("[0.4, 0.3, 0.3]", "[0.4, 0.3, 0.2]", "adds up to 0.9")]
    [InlineData("[12, 5, 6]", "[12]", "'b' in [correlation] is not valid")]
    [InlineData("[6, 15]", "[15, 6]", "the lowest value first")]
    [InlineData("[[covariate]]", "[covariate]", "each headed [[covariate]]")]
    [InlineData("mean = 115", "mean = 115\nsd = 2", "'sd' is not a known key here")]
    [InlineData("distribution = \"exponential\"\nmean = 115", "", "and so is 'end'")]
    [InlineData("\"log\"", "\"sqrt\"", "no number gives under the transform 'sqrt'")]
    [InlineData("[1.5, 0.05]", "[1500, 0.05]", "on the transformed scale")]
    [InlineData("alpha = 3\n", "alpha = 900\n", "y0 or drift is too large")]
    [InlineData("alpha = 3\n", "alpha = -900\n", "cannot be told from the origin")]
    [InlineData("[0.4, 0.3, 0.3]", "[0.5, 0.4999999, 0.0000001]", "No subject drew the level 'low'")]
    public void A_bad_design_is_refused_with_the_place_and_the_remedy(
        string old,
        string replacement,
        string message
    )
    {
        var error = Assert.Throws<InputException>(() =>
            Simulator.Run(SimulatorTests.Edited((old, replacement)), 200, 1)
        );
        Assert.StartsWith("design.toml", error.Message);
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void An_unknown_design_lists_the_named_ones() =>
        Assert.Contains(
            "paper-q1, paper-q2, swan",
            Assert.Throws<InputException>(() => Designs.Load("q2")).Message
        );

    [Fact]
    public void An_empty_file_says_what_it_lacks() =>
        Assert.Contains(
            "in [event] is missing",
            Assert.Throws<InputException>(() => DesignFile.Parse("", "x")).Message
        );
}
