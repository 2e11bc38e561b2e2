namespace JointThReg.Draws;

/// <summary>The energy Bayesian fraction of missing information (Betancourt 2016), as cmdstanr computes it.</summary>
internal static class Ebfmi
{
    /// <summary>From one chain's energies; NaN if there are fewer than three, or they never change.</summary>
    public static double Of(ReadOnlySpan<double> energy)
    {
        if (energy.Length < 3)
            return double.NaN;
        var sum = 0.0;
        for (var i = 1; i < energy.Length; i++)
            sum += (energy[i] - energy[i - 1]) * (energy[i] - energy[i - 1]);
        return sum / energy.Length / Moments.Variance(energy);
    }
}
