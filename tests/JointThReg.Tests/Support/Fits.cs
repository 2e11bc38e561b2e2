using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Likelihood;
using JointThReg.Sampling;
using JointThReg.Simulation;

namespace JointThReg.Tests.Support;

/// <summary>Samples a cohort in this process, by default with the built-in engine.</summary>
internal static class Fits
{
    public static Task<SamplingResult> SampleAsync(
        Cohort cohort,
        SamplingOptions options = null,
        ISamplingEngine engine = null
    ) =>
        SamplingRun.RunAsync(
            engine ?? new BuiltinEngine(),
            new JointModel(cohort),
            options ?? new(),
            new Unobserved(),
            TestContext.Current.CancellationToken
        );

    public static SimulatedCohort Simulate(string design, int size, int seed) =>
        Simulator.Run(Designs.Load(Repo.File("examples", "designs", design + ".toml")), size, seed);

    public static ConvergenceReport Report(this SamplingResult result) =>
        ConvergenceReport.Of(result.Chains, Summaries.Of(result.Chains), 400, 1.01);

    /// <summary>A measured figure, which <c>dotnet test --logger "console;verbosity=detailed"</c> shows.</summary>
    public static void Show(string line) => TestContext.Current.TestOutputHelper.WriteLine(line);
}
