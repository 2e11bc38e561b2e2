using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Model.Event;

/// <summary>
/// Adds up the cumulative incidence of each cause, ∫ f Π S of the others, over subjects whose processes are known, several to an instruction.
/// </summary>
/// <remarks>
/// Between two times of a grid each S is taken as linear, and the integral of that is exact. So the causes' incidences always add up to
/// 1 − Π S, and only their shares have an error, which falls with the square of the step.
/// </remarks>
internal sealed class IncidenceSum
{
    /// <summary>With competing causes, no step is longer than the last time over this.</summary>
    private const int LeastSteps = 10;

    /// <summary>The first node of the two-point Gauss rule on a step, which is exact for the product of up to three lines.</summary>
    public const double Early = 0.21132486540518713;

    private readonly double[] _grid;
    private readonly int[] _places;
    private readonly int _causes;

    /// <summary>By cause, and then step.</summary>
    private readonly Lanes[] _sums;

    /// <param name="times">From the origin, in rising order.</param>
    public IncidenceSum(double[] times, int causes)
    {
        List<double> grid = [];
        var places = new List<int>();
        foreach (var time in times)
        {
            var from = grid is [] ? 0 : grid[^1];
            var steps =
                time <= from ? 0
                : causes == 1 ? 1
                : (int)Math.Ceiling(LeastSteps * (time - from) / times[^1]);
            grid.AddRange(
                Enumerable.Range(1, steps).Select(step => double.Lerp(from, time, (double)step / steps))
            );
            places.Add(grid.Count);
        }
        (_grid, _places, _causes, _sums) = ([.. grid], [.. places], causes, new Lanes[causes * grid.Count]);
    }

    /// <param name="starts">By cause, y0.</param>
    /// <param name="changes">The times at which the clocks' rates change, starting with 0.</param>
    /// <param name="rates">By cause and then change.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(
        ReadOnlySpan<Lanes> starts,
        ReadOnlySpan<Lanes> drifts,
        ReadOnlySpan<double> changes,
        ReadOnlySpan<Lanes> rates,
        Lanes weight
    )
    {
        Span<Lanes> ratios = stackalloc Lanes[_causes],
            before = stackalloc Lanes[_causes],
            falls = stackalloc Lanes[_causes];
        before.Fill(1);
        for (var c = 0; c < _causes; c++)
            ratios[c] = LaneMath.Exp(-Lanes.Max(2 * starts[c] * drifts[c], 0));
        for (var step = 0; step < _grid.Length; step++)
        {
            for (var c = 0; c < _causes; c++)
            {
                Lanes running = 0;
                for (var j = 0; j < changes.Length && changes[j] < _grid[step]; j++)
                    running +=
                        rates[c * changes.Length + j]
                        * (
                            Math.Min(_grid[step], j + 1 < changes.Length ? changes[j + 1] : double.MaxValue)
                            - changes[j]
                        );
                var (inverse, travel) = (1 / Lanes.Sqrt(running), drifts[c] * running);
                falls[c] =
                    before[c]
                    - SurvivalSum.Survival(
                        (starts[c] + travel) * inverse,
                        (starts[c] - travel) * inverse,
                        ratios[c]
                    );
            }
            for (var c = 0; c < _causes; c++)
            {
                Lanes early = 1,
                    late = 1;
                for (var other = 0; other < _causes; other++)
                    if (other != c)
                        (early, late) = (
                            early * (before[other] - Early * falls[other]),
                            late * (before[other] - (1 - Early) * falls[other])
                        );
                _sums[c * _grid.Length + step] += 0.5 * weight * falls[c] * (early + late);
            }
            for (var c = 0; c < _causes; c++)
                before[c] -= falls[c];
        }
    }

    /// <summary>Adds one subject.</summary>
    public void Add(EventTime subject, double weight)
    {
        var path = subject.Path is [] ? [new(0, [])] : subject.Path;
        Add(
            [.. subject.Hits.Select(hit => (Lanes)hit.Start)],
            [.. subject.Hits.Select(hit => (Lanes)hit.Drift)],
            [.. path.Select(stretch => stretch.From)],
            [
                .. subject.Draw.Causes.SelectMany(cause =>
                    path.Select(stretch => (Lanes)cause.RateAt(stretch.Values))
                ),
            ],
            weight / Lanes.Width
        );
    }

    /// <summary>Returns the sums by cause and then time, and starts new ones.</summary>
    public double[][] Take()
    {
        var curves = new double[_causes][];
        var running = new double[_grid.Length + 1];
        for (var c = 0; c < _causes; c++)
        {
            for (var step = 0; step < _grid.Length; step++)
                running[step + 1] = running[step] + _sums[c * _grid.Length + step].Sum();
            curves[c] = Array.ConvertAll(_places, place => Math.Clamp(running[place], 0, 1));
        }
        Array.Clear(_sums);
        return curves;
    }
}
