using JointThReg.Files;
using JointThReg.Likelihood;
using JointThReg.Numerics;
using JointThReg.Sampling;
using JointThReg.Simulation;
using JointThReg.Simulation.Study;
using JointThReg.Specification;
using MathNet.Numerics.LinearAlgebra;

namespace JointThReg.Tests.Simulation.Study;

public sealed class ReplicateRunTests
{
    [Fact]
    public async Task A_factorisation_that_fails_is_a_failed_replicate()
    {
        var replicate = await RunAsync(() =>
            NumericalException.CholeskyOrThrow(Matrix<double>.Build.Dense(2, 2, -1))
        );

        Assert.Contains("positive definite", replicate.Error);
        Assert.False(replicate.Converged);
    }

    [Fact]
    public async Task A_bug_or_a_failing_machine_stops_the_study()
    {
        await Assert.ThrowsAsync<ArgumentException>(() =>
            RunAsync(() => NumericalException.CholeskyOrThrow(Matrix<double>.Build.Dense(2, 3)))
        );
        await Assert.ThrowsAsync<DivideByZeroException>(() =>
            RunAsync(() => throw new DivideByZeroException())
        );
        await Assert.ThrowsAsync<EngineException>(() =>
            RunAsync(() => throw new EngineException("No compiler."))
        );
    }

    private static Task<Replicate> RunAsync(Action fail) =>
        ReplicateRun.RunAsync(
            new(Designs.Load("paper-q1"), 40, 1, [FitMethod.Joint], StudyPlan.DefaultSampling),
            1,
            FitMethod.Joint,
            new FailingEngine(fail),
            TestContext.Current.CancellationToken
        );

    private sealed class FailingEngine(Action fail) : ISamplingEngine
    {
        public string Name => "failing";

        public string Version => "0";

        public Task<IReadOnlyList<IChain>> PrepareAsync(
            JointModel model,
            SamplingOptions options,
            ISamplingObserver observer,
            CancellationToken cancellation
        )
        {
            fail();
            throw new InvalidOperationException("The engine did not fail.");
        }
    }
}
