using System.CommandLine;
using JointThReg.Files;
using JointThReg.Sampling;

namespace JointThReg.Cli.Options;

/// <summary>The flags that say how long and how to sample.</summary>
internal sealed class SamplingFlags(SamplingOptions defaults)
{
    private const int MaxIterations = 10_000_000;

    /// <summary>Fewer draws leave the halves of a chain too short for R-hat and ESS.</summary>
    private const int MinDraws = 10;

    private readonly NumberOption<int> _chains = Count(
        "--chains",
        $"Markov chains. Default: {defaults.Chains}.",
        1,
        256
    );
    private readonly NumberOption<int> _warmup = Count(
        "--warmup",
        "Warm-up iterations of each chain. Default: the engine's choice.",
        0,
        MaxIterations
    );
    private readonly NumberOption<int> _draws = Count(
        "--draws",
        "Draws of each chain. Default: until the targets are met.",
        MinDraws,
        MaxIterations
    );
    private readonly NumberOption<long> _seed = new(
        "--seed",
        $"Seed of the random numbers. Default: {defaults.Seed}.",
        "a whole number, 0 or more",
        seed => seed >= 0
    );
    private readonly NumberOption<double> _targetEss = new(
        "--target-ess",
        $"Bulk and tail ESS that every parameter must reach. Default: {defaults.TargetEss}.",
        "a number from 1 to 1e9",
        ess => ess is >= 1 and <= 1e9
    );
    private readonly NumberOption<double> _targetRhat = new(
        "--target-rhat",
        $"R-hat that every parameter must reach. Default: {defaults.TargetRhat}.",
        "a number above 1",
        rhat => rhat > 1
    );
    private readonly NumberOption<int> _maxDraws = Count(
        "--max-draws",
        $"Draws of each chain at which to give up on the targets. Default: {defaults.MaxDraws}.",
        MinDraws,
        MaxIterations
    );
    private readonly NumberOption<double> _adaptDelta = new(
        "--adapt-delta",
        "Acceptance rate that the step size aims at; raise it against divergences.",
        "a number between 0 and 1, such as 0.95",
        delta => delta is > 0 and < 1
    );
    private readonly NumberOption<int> _maxDepth = Count(
        "--max-depth",
        $"Largest tree depth of an iteration. Default: {defaults.MaxDepth}.",
        1,
        20
    );

    public NumberOption<int> Threads { get; } = ThreadsOption();

    public static NumberOption<int> ThreadsOption() =>
        Count(
            "--threads",
            "Threads to use. Default: one for each core that this job has. Changes no result.",
            1,
            4096
        );

    public void AddTo(Command command)
    {
        Option[] all =
        [
            _chains,
            _warmup,
            _draws,
            _seed,
            Threads,
            _targetEss,
            _targetRhat,
            _maxDraws,
            _adaptDelta,
            _maxDepth,
        ];
        foreach (var option in all)
            command.Add(option);
    }

    public SamplingOptions Read(ParseResult parsed)
    {
        if (parsed.GetValue(_draws) > parsed.GetValue(_maxDraws))
            throw new InputException(
                "--draws asks for more draws than --max-draws allows.",
                "Give --draws for a fixed number, or --max-draws to limit sampling until convergence."
            );
        return new SamplingOptions
        {
            Chains = parsed.GetValue(_chains) ?? defaults.Chains,
            Warmup = parsed.GetValue(_warmup),
            Draws = parsed.GetValue(_draws),
            Seed = parsed.GetValue(_seed) ?? defaults.Seed,
            Threads = parsed.GetValue(Threads) ?? defaults.Threads,
            TargetEss = parsed.GetValue(_targetEss) ?? defaults.TargetEss,
            TargetRhat = parsed.GetValue(_targetRhat) ?? defaults.TargetRhat,
            MaxDraws = parsed.GetValue(_maxDraws) ?? defaults.MaxDraws,
            AdaptDelta = parsed.GetValue(_adaptDelta),
            MaxDepth = parsed.GetValue(_maxDepth) ?? defaults.MaxDepth,
        };
    }

    private static NumberOption<int> Count(string name, string description, int min, int max) =>
        new(name, description, $"a whole number from {min} to {max}", value => value >= min && value <= max);
}
