namespace JointThReg.Sampling.Nuts;

/// <summary>Reuses points, so that building a tree neither allocates nor copies.</summary>
internal sealed class PointPool(int dimension)
{
    private readonly Stack<PhasePoint> _free = new();

    /// <summary>A point with any content, held once.</summary>
    public PhasePoint Rent() => Hold(_free.Count > 0 ? _free.Pop() : new(dimension));

    public void Trim() => _free.Clear();

    public static PhasePoint Hold(PhasePoint point)
    {
        point.Holders++;
        return point;
    }

    public void Release(PhasePoint point)
    {
        if (--point.Holders == 0)
            _free.Push(point);
    }
}
