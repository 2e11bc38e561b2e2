using JointThReg.Simulation;
using JointThReg.Tests.Commands;

namespace JointThReg.Tests.Data;

/// <summary>Sound data draw only the warnings that are true of them.</summary>
public class FalseWarningTests
{
    public static TheoryData<string> DesignFiles =>
        [
            .. Directory
                .GetFiles(Repo.File("examples", "designs"), "*.toml", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Repo.Root, path))
                .Order(),
        ];

    [Theory]
    [InlineData("pbcseq.csv")]
    [InlineData("lkr.csv")]
    [InlineData("bmt.csv")]
    [InlineData("aids.csv")]
    [InlineData("prothro.csv")]
    [InlineData("heart_valve.csv", "'log.grad' pile up at its maximum")]
    [InlineData("paquid.csv", "add --entry age_init")]
    [InlineData("UTIdata.csv", "repeated in 15 rows")]
    public void The_public_data_sets(string name, params string[] expected)
    {
        var warnings = PublicDataTests
            .Flags[name]
            .SelectMany(flags =>
                Case.Read([
                    Repo.SharedData(name),
                    .. flags.TakeWhile(flag => flag is not ("--max-draws" or "--target-ess")),
                ]).Warnings
            );

        AssertAre(expected, warnings);
    }

    [Theory]
    [InlineData("pbc/data.csv")]
    [InlineData(
        "pbc/data.csv --marker chol --marker alk.phos --marker ast --marker platelet --marker protime --covariate sex --covariate trt"
    )]
    [InlineData("swan/data.csv")]
    [InlineData(
        "swan/visits/visit*.csv --subjects swan/outcomes.csv --model swan/swan.toml --wide --id SWANID --exclude-visits HORMUSER=1"
    )]
    public void The_examples(string command) =>
        AssertAre([], Case.Read(command, Repo.File("examples")).Warnings);

    [Theory]
    [MemberData(nameof(DesignFiles))]
    public void The_designs(string file)
    {
        using var folder = new TempFolder();
        var design = Designs.Load(Repo.File(file));
        new SimulationFolder(folder.Root, false, design.TrueSpec is not null).Write(
            design,
            1,
            Simulator.Run(design, 500, 1),
            TestContext.Current.CancellationToken
        );

        AssertAre([], Case.Read("data.csv", folder.Root).Warnings);
    }

    private static void AssertAre(string[] expected, IEnumerable<string> warnings)
    {
        List<string> distinct = [.. warnings.Distinct()];
        Assert.True(
            distinct.Count == expected.Length
                && distinct.Zip(expected).All(pair => pair.First.Contains(pair.Second)),
            string.Join('\n', distinct)
        );
    }
}
