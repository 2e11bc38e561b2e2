using JointThReg.Analysis;
using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Cli.Options;

/// <summary>The flags that say how to integrate over subjects' latent values.</summary>
internal sealed class MonteCarloFlags
{
    private readonly NumberOption<int> _effort = EffortOption();
    private readonly NumberOption<long> _seed = new(
        "--seed",
        "Seed of the random numbers. Default: 1.",
        new Whole(0)
    );
    private readonly NumberOption<int> _threads = new(
        "--threads",
        "Threads to use. Default: one for each core that this job has. Changes no result.",
        new Whole(1, 4096)
    );

    public static NumberOption<int> EffortOption() =>
        new(
            "--effort",
            "Multiplies the Monte Carlo points of each subject; 4 halves their error. Default: 1.",
            new Whole(1, 64)
        );

    public void AddTo(Command command) => command.AddAll(_effort, _seed, _threads);

    public MonteCarlo Read(ParseResult parsed) =>
        new(
            parsed.GetValue(_seed) ?? 1,
            parsed.GetValue(_effort) ?? 1,
            parsed.GetValue(_threads) ?? Cores.Available
        );
}
