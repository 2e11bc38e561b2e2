namespace JointThReg.Model.Markers;

/// <summary>
/// Polynomials that are orthonormal over the cohort's visit times (Stieltjes's recurrence). Sums of their
/// products stay well conditioned where sums of raw powers, of ages near 80 say, would not.
/// </summary>
internal sealed class TimeBasis
{
    private readonly double[] _shift;
    private readonly double[] _norm;

    public TimeBasis(double[] times, int size)
    {
        (Size, _shift, _norm, Powers) = (size, new double[size], new double[size], new double[size, size]);
        if (size == 0)
            return;

        Powers[0, 0] = 1;
        var previous = new double[times.Length];
        var current = Array.ConvertAll(times, _ => 1.0);
        for (var j = 1; j < size; j++)
        {
            _shift[j] = times.Select((time, i) => time * current[i] * current[i]).Average();
            for (var i = 0; i < times.Length; i++)
                previous[i] = (times[i] - _shift[j]) * current[i] - _norm[j - 1] * previous[i];
            (previous, current) = (current, previous);
            _norm[j] = Math.Sqrt(current.Average(value => value * value));
            for (var i = 0; i < times.Length; i++)
                current[i] /= _norm[j];

            for (var k = 0; k <= j; k++)
            {
                var raised = k > 0 ? Powers[j - 1, k - 1] : 0;
                var older = j > 1 ? _norm[j - 1] * Powers[j - 2, k] : 0;
                Powers[j, k] = (raised - _shift[j] * Powers[j - 1, k] - older) / _norm[j];
            }
        }
    }

    public int Size { get; }

    /// <summary>Row j holds polynomial j's coefficients of 1, t, t², … Lower triangular.</summary>
    public double[,] Powers { get; }

    public void Evaluate(double time, Span<double> values)
    {
        values[0] = 1;
        for (var j = 1; j < Size; j++)
            values[j] =
                ((time - _shift[j]) * values[j - 1] - (j > 1 ? _norm[j - 1] * values[j - 2] : 0)) / _norm[j];
    }
}
