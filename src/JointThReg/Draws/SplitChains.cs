namespace JointThReg.Draws;

/// <summary>One variable's draws with every chain cut in two, so that a trend shows as disagreement.</summary>
/// <param name="Values">The half-chains, one after another.</param>
/// <param name="Count">The number of half-chains (m).</param>
internal readonly record struct SplitChains(double[] Values, int Count)
{
    /// <summary>The length of each half-chain (n).</summary>
    public int Length => Values.Length / Count;

    public ReadOnlySpan<double> this[int half] => Values.AsSpan(half * Length, Length);

    /// <summary>From chains of equal length, one after another. An odd length loses its middle draw.</summary>
    public static SplitChains Of(ReadOnlySpan<double> draws, int chains)
    {
        var length = draws.Length / chains;
        var half = length / 2;
        var values = new double[2 * chains * half];
        for (var c = 0; c < chains; c++)
        {
            var chain = draws.Slice(c * length, length);
            chain[..half].CopyTo(values.AsSpan(2 * c * half));
            chain[^half..].CopyTo(values.AsSpan((2 * c + 1) * half));
        }
        return new(values, 2 * chains);
    }

    public double[] Means()
    {
        var means = new double[Count];
        for (var half = 0; half < Count; half++)
            means[half] = Moments.Mean(this[half]);
        return means;
    }
}
