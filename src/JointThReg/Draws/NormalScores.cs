using MathNet.Numerics.Distributions;

namespace JointThReg.Draws;

/// <summary>Φ⁻¹((rank − 3/8) / (S + 1/4)) for S values, tabulated once for all the variables of a fit.</summary>
internal sealed class NormalScores(int count)
{
    private readonly double[] _untied = [.. Enumerable.Range(1, count).Select(rank => Score(rank, count))];

    /// <summary>Each value's score, in the values' original order. Ties share their mean rank.</summary>
    /// <param name="sorted">The values, ascending.</param>
    /// <param name="places">Where each sorted value came from.</param>
    public double[] Of(ReadOnlySpan<double> sorted, ReadOnlySpan<int> places)
    {
        var scores = new double[count];
        for (int first = 0, end; first < count; first = end)
        {
            end = first + 1;
            while (end < count && sorted[end] == sorted[first])
                end++;
            var score = end == first + 1 ? _untied[first] : Score(0.5 * (first + 1 + end), count);
            for (var i = first; i < end; i++)
                scores[places[i]] = score;
        }
        return scores;
    }

    private static double Score(double rank, int count) =>
        Normal.InvCDF(0, 1, (rank - 0.375) / (count + 0.25));
}
