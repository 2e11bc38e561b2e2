using System.Globalization;

namespace JointThReg.Numerics;

internal static class Cores
{
    /// <summary>.NET's count heeds CPU affinity and container limits. Slurm may allot fewer without enforcing it.</summary>
    public static int Available { get; } =
        Math.Min(
            Environment.ProcessorCount,
            Count("SLURM_CPUS_PER_TASK") ?? Count("SLURM_CPUS_ON_NODE") ?? int.MaxValue
        );

    private static int? Count(string variable) =>
        int.TryParse(
            Environment.GetEnvironmentVariable(variable),
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out var count
        )
        && count > 0
            ? count
            : null;
}
