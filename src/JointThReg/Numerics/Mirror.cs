namespace JointThReg.Numerics;

/// <summary>Reflects some coordinates. It is its own inverse and keeps volume, so the ratio of densities alone decides a Metropolis move to the image.</summary>
/// <param name="parts">Each coordinate, and the one in whose value it is reflected; none for 0.</param>
internal sealed class Mirror(params (int Place, int? About)[] parts)
{
    public static Mirror Negating(params int[] places) =>
        new([.. places.Select(place => (place, (int?)null))]);

    /// <param name="share">Of the way to the image.</param>
    public void Apply(double[] position, double share = 1)
    {
        foreach (var (place, about) in parts)
            position[place] += 2 * share * ((about is { } other ? position[other] : 0) - position[place]);
    }
}
