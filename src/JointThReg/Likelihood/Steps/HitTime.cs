using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>What a time t and the drift's variance v fix, whatever the start and the drift's mean.</summary>
internal readonly struct HitTime
{
    public readonly Lanes DriftVariance;

    /// <summary>1/t.</summary>
    public readonly Lanes Inverse;

    /// <summary>√(1/t + v), the SD of the process's mean speed up to t.</summary>
    public readonly Lanes Rate;
    public readonly Lanes InverseRate;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public HitTime(in Lanes time, in Lanes driftVariance)
    {
        DriftVariance = driftVariance;
        Inverse = 1 / time;
        Rate = Lanes.Sqrt(Inverse + driftVariance);
        InverseRate = 1 / Rate;
    }
}
