using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// The markers' model where a visit's weight depends on the parameters. Each marker has a column over the visits for each random
/// effect, and one for its values less the population's mean. They are divided by the SD that the variance covariates give, and then
/// filtered, after which the visits are independent and a <see cref="ProductStep"/> can sum them.
/// </summary>
internal sealed class VisitStep(Workspace work)
{
    private readonly Dimensions _size = work.Size;
    private readonly int _stride = Width(work.Size);
    private readonly Completion _completion = new(work, work.MaxVisits);
    private readonly SerialFilter[] _filters =
    [
        .. Enumerable
            .Range(0, work.Size.IsSerial ? work.Size.Markers : 0)
            .Select(q => new SerialFilter(work, q)),
    ];

    /// <summary>Visits × markers: 1 over that SD; 0 where the marker is missing.</summary>
    private readonly LaneArray _scale = work.Arena.Take(work.MaxVisits * work.Size.Markers);
    private readonly LaneArray _residual = work.Arena.Take(work.MaxVisits * work.Size.Markers);
    private readonly LaneArray _residualBar = work.Arena.Take(work.Size.Markers);

    /// <summary>Visits × <see cref="Width"/>: marker by marker, its random effects' columns and then its residual.</summary>
    public LaneArray Columns { get; } = work.Arena.Take(work.MaxVisits * Width(work.Size));

    public LaneArray ColumnsBar { get; } = work.Arena.Take(work.MaxVisits * Width(work.Size));

    public static int Width(Dimensions size) => size.Random.Sum() + size.Markers;

    /// <summary>Returns the log Jacobians of the censored values, the division and the filter.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Forward(VisitRow[] visits, double[] position)
    {
        Lanes total = 0;
        for (var v = 0; v < visits.Length; v++)
        {
            ref readonly var visit = ref visits[v];
            var basis = visit.Data.Basis;
            _completion.Forward(visit.Data, v, position, ref total);
            for (var q = 0; q < _size.Markers; q++)
            {
                var scale = visit.Measured[q];
                if (_size.VarianceColumns[q] is { Length: > 0 } variance)
                {
                    Lanes logScale = 0;
                    for (var k = 0; k < variance.Length; k++)
                        logScale -= 0.5 * work.Inputs[work.At.Tau[q] + k] * basis[variance[k]];
                    total += scale * logScale;
                    scale *= LaneMath.Exp(logScale);
                }
                var residual =
                    _completion.Values(v)[q]
                    - work.Inputs.From(work.At.Beta + q * _size.Basis).Dot(basis, _size.Fixed[q]);
                (_scale[v * _size.Markers + q], _residual[v * _size.Markers + q]) = (scale, residual);
                var own = Columns.From(v * _stride + First(q));
                for (var p = 0; p < _size.Random[q]; p++)
                    own[p] = scale * basis[p];
                own[_size.Random[q]] = scale * residual;
            }
        }
        for (var q = 0; q < _filters.Length; q++)
            total += _filters[q].Forward(visits, Columns.From(First(q)), _stride);
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(VisitRow[] visits, double[] gradient)
    {
        for (var q = 0; q < _filters.Length; q++)
            _filters[q].Reverse(visits, Columns.From(First(q)), ColumnsBar.From(First(q)), _stride);
        for (var v = 0; v < visits.Length; v++)
        {
            ref readonly var visit = ref visits[v];
            var basis = visit.Data.Basis;
            for (var q = 0; q < _size.Markers; q++)
            {
                var (ownBar, count) = (ColumnsBar.From(v * _stride + First(q)), _size.Random[q]);
                var scale = _scale[v * _size.Markers + q];
                _residualBar[q] = scale * ownBar[count];
                work.InputsBar.From(work.At.Beta + q * _size.Basis)
                    .AddScaled(-_residualBar[q], basis, _size.Fixed[q]);
                if (_size.VarianceColumns[q] is not { Length: > 0 } variance)
                    continue;
                var logScaleBar =
                    visit.Measured[q]
                    + scale * ownBar.Dot(basis, count)
                    + _residualBar[q] * _residual[v * _size.Markers + q];
                for (var k = 0; k < variance.Length; k++)
                    work.InputsBar[work.At.Tau[q] + k] -= 0.5 * logScaleBar * basis[variance[k]];
            }
            for (var c = 0; c < visit.Data.Markers.Length; c++)
                _completion.Reverse(visit.Data, v, c, _residualBar[visit.Data.Markers[c]], gradient);
        }
    }

    private int First(int q) => _size.FirstEffect[q] + q;
}
