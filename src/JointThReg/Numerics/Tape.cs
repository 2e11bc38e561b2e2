namespace JointThReg.Numerics;

/// <summary>
/// Reverse-mode differentiation of scalar code. It serves the few hundred operations on the population
/// parameters; the work on subjects is differentiated by hand. It allocates only until it has grown to size.
/// </summary>
internal sealed class Tape
{
    /// <summary>Node 0 stands for every constant.</summary>
    private Node[] _nodes = new Node[256];
    private int _count = 1;

    public void Reset() => _count = 1;

    public Real Input(double value) => Record(value, 0, 0, 0, 0);

    public ref double Adjoint(Real real) => ref _nodes[real.Node].Adjoint;

    public void ClearAdjoints()
    {
        foreach (ref var node in _nodes.AsSpan(0, _count))
            node.Adjoint = 0;
    }

    /// <summary>Carries the adjoints that were set on results back to the inputs.</summary>
    public void Reverse()
    {
        var nodes = _nodes;
        for (var i = _count - 1; i > 0; i--)
        {
            ref var node = ref nodes[i];
            nodes[node.Left].Adjoint += node.LeftSlope * node.Adjoint;
            nodes[node.Right].Adjoint += node.RightSlope * node.Adjoint;
        }
    }

    public Real Record(double value, int left, double leftSlope, int right, double rightSlope)
    {
        if (_count == _nodes.Length)
            Array.Resize(ref _nodes, 2 * _count);
        _nodes[_count] = new(left, leftSlope, right, rightSlope);
        return new(this, _count++, value);
    }

    private record struct Node(int Left, double LeftSlope, int Right, double RightSlope)
    {
        public double Adjoint;
    }
}
