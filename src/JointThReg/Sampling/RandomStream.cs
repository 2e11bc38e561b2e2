using JointThReg.Numerics;

namespace JointThReg.Sampling;

/// <summary>The first number of each use's stream under the user's seed, so that no two uses share random numbers.</summary>
internal static class RandomStream
{
    public const int Start = 101;
    public const int Chain = 102;
    public const int Subjects = 103;
    public const int Jumps = 104;
    public const int Teeth = 105;
    public const int Weights = 106;
    public const int Warmup = 110;
    public const int Checks = 201;
    public const int Trajectories = 202;

    /// <summary>For a use that begins anew when a chain is started again.</summary>
    public static SeededRandom Of(long seed, int use, int chain, int attempt) =>
        attempt == 0 ? new(seed, use, chain) : new(seed, use, chain, attempt);
}
