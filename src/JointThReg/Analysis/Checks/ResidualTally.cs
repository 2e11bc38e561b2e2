using System.Runtime.CompilerServices;
using JointThReg.Data;
using JointThReg.Draws;
using MathNet.Numerics.Distributions;

namespace JointThReg.Analysis.Checks;

/// <summary>
/// Adds up one marker's standardised residuals, draw by draw. In replicated data they are independent standard
/// normals, so each statistic's replicated distribution is known and its tail is taken exactly.
/// </summary>
internal sealed class ResidualTally
{
    /// <summary>A marker is flagged when more than this share of subjects have a p-value in the outer 1% at either end.</summary>
    public const double ExtremeShare = 0.05;

    private const int LeastPairs = 30;
    private const double Z = 1.959963984540054;

    private readonly Cohort _cohort;
    private readonly int _marker;
    private readonly double[] _times;
    private readonly byte[] _bins;
    private readonly int[] _counts;
    private readonly double[] _subjectP;
    private readonly double[][] _binSums;
    private readonly double[] _products;

    public ResidualTally(Cohort cohort, int marker, int draws)
    {
        (_cohort, _marker, _counts) = (cohort, marker, new int[cohort.Subjects.Count]);
        var times = new List<double>();
        for (var i = 0; i < _counts.Length; i++)
            foreach (var visit in cohort.Subjects[i].Visits)
                if (!visit.Markers[marker].IsMissing)
                {
                    times.Add(visit.Time);
                    _counts[i]++;
                }
        _times = [.. times];
        var cuts = EqualBins.Cuts([.. times]);
        _bins = Array.ConvertAll(_times, time => (byte)EqualBins.Find(cuts, time));
        (Residuals, _subjectP, _products) = (
            new double[_times.Length],
            new double[_counts.Length],
            new double[draws]
        );
        _binSums = [.. Enumerable.Range(0, cuts.Length + 1).Select(_ => new double[draws])];
    }

    /// <summary>To be filled before each <see cref="Add"/>: subject by subject, one for each value that is not missing.</summary>
    public double[] Residuals { get; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(int draw)
    {
        for (int i = 0, next = 0; i < _counts.Length; i++)
        {
            var (squares, previous) = (0.0, 0.0);
            for (var end = next + _counts[i]; next < end; next++)
            {
                var residual = Residuals[next];
                _binSums[_bins[next]][draw] += residual;
                _products[draw] += previous * residual;
                (squares, previous) = (squares + residual * residual, residual);
            }
            _subjectP[i] += _counts[i] > 0 ? ChiSquare.Tail(_counts[i], squares) : double.NaN;
        }
    }

    public MarkerFit Result()
    {
        var (name, draws) = (_cohort.Spec.Markers[_marker].Column, _products.Length);
        var subjectP = Array.ConvertAll(_subjectP, sum => sum / draws);
        double[] known = [.. subjectP.Where((_, i) => _counts[i] > 0)];
        Array.Sort(known);
        var extreme = Share(p => !(p is >= 0.01 and <= 0.99));
        var (byTime, trend) = Trend(name);
        List<CheckResult> results =
        [
            CheckResult.Summary(CheckResult.MedianP, name, Quantile.OfSorted(known, 0.5)),
            CheckResult.Summary(CheckResult.CentralP, name, Share(p => p is >= 0.25 and <= 0.75)),
            CheckResult.Summary(CheckResult.ExtremeP, name, extreme, extreme > ExtremeShare),
            trend,
        ];
        if (_times.Length - known.Length is >= LeastPairs and var pairs)
            results.Add(Serial(name, pairs));
        return new(name, subjectP, byTime, results);

        double Share(Func<double, bool> test) => (double)known.Count(test) / known.Length;
    }

    private (List<CheckBin>, CheckResult) Trend(string name)
    {
        var (sizes, times) = (new int[_binSums.Length], new double[_binSums.Length]);
        for (var j = 0; j < _bins.Length; j++)
            (sizes[_bins[j]], times[_bins[j]]) = (sizes[_bins[j]] + 1, times[_bins[j]] + _times[j]);
        var (statistics, bins) = (new double[_products.Length], new List<CheckBin>());
        for (var k = 0; k < sizes.Length; k++)
        {
            for (var d = 0; d < statistics.Length; d++)
                statistics[d] += _binSums[k][d] * _binSums[k][d] / sizes[k];
            var (mean, reach) = (Estimate.Of([.. _binSums[k]]).Median / sizes[k], Z / Math.Sqrt(sizes[k]));
            bins.Add(new(_cohort.Spec.Data.Origin + times[k] / sizes[k], mean, -reach, reach));
        }
        return (bins, CheckResult.OfChiSquare(CheckResult.Trend, name, statistics, sizes.Length));
    }

    /// <summary>The products of neighbours are uncorrelated with variance 1, so their mean is close to normal.</summary>
    private CheckResult Serial(string name, int pairs)
    {
        var (means, sd) = (Array.ConvertAll(_products, sum => sum / pairs), 1 / Math.Sqrt(pairs));
        var p = means.Average(mean => Normal.CDF(0, sd, -mean));
        return CheckResult.TwoSided(
            CheckResult.Serial,
            name,
            Estimate.Of(means).Median,
            new(0, -Z * sd, 0, Z * sd),
            p
        );
    }
}
