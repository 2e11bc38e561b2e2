using JointThReg.Analysis;
using JointThReg.Numerics;
using JointThReg.Specification;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.RootFinding;

namespace JointThReg.Simulation.Study;

/// <summary>
/// How often one method found one true value at several sizes, and the curve Φ(c√n − 1.96) fitted to that by maximum likelihood:
/// the power of a 95% interval whose width falls as 1/√n.
/// </summary>
/// <param name="Found">By size and then replicate: whether the interval excluded 0 on the truth's side. A fit that failed found nothing.</param>
internal sealed record PowerCurve(FitMethod Method, TrueValue Truth, int[] Sizes, bool[][] Found)
{
    private const double Critical = 1.959964;
    private const int Resamples = 1000;

    /// <summary>For the stated effect or, without one, for each coefficient of a term.</summary>
    /// <param name="results">By size, of studies that differ in nothing else.</param>
    public static IEnumerable<PowerCurve> Of(
        int[] sizes,
        IReadOnlyList<TrueValue> truths,
        IReadOnlyList<IReadOnlyList<MethodResults>> results
    )
    {
        var stated = truths.Any(truth => truth.Variable == PlannedEffect.Variable);
        return from truth in truths
            where
                stated
                    ? truth.Variable == PlannedEffect.Variable
                    : Performance.IsCoefficient(truth.Variable)
                        && !truth.Variable.EndsWith("[1]", StringComparison.Ordinal)
            from method in results.SelectMany(bySize => bySize).GroupBy(one => one.Method)
            select new PowerCurve(
                method.Key,
                truth,
                sizes,
                [
                    .. method.Select(one =>
                        one.Replicates.Select(replicate => Finds(replicate, truth)).ToArray()
                    ),
                ]
            );
    }

    public Average PercentAt(int place) =>
        Average.Percent(Found[place].Count(found => found), Found[place].Length);

    /// <summary>The fitted power, from 0 to 1, as a function of the size; NaN where no curve can be fitted.</summary>
    public Func<double, double> Fitted()
    {
        var slope = Slope([.. Enumerable.Range(0, Found[0].Length)]);
        return size =>
            Truth.Value != 0 && slope is > 0 and < double.PositiveInfinity
                ? Normal.CDF(0, 1, slope * Math.Sqrt(size) - Critical)
                : double.NaN;
    }

    /// <summary>
    /// The size that gives a power, and its 95% Monte Carlo interval; NaN where the studies cannot tell. A replicate's cohorts of
    /// all sizes share subjects, so they are resampled together.
    /// </summary>
    public (double Size, double Lower, double Upper) SizeFor(double power)
    {
        var (count, random) = (Found[0].Length, new SeededRandom(1));
        if (double.IsNaN(Fitted()(1)))
            return (double.NaN, double.NaN, double.NaN);
        var spread = Estimate.Of([
            .. Enumerable
                .Range(0, Resamples)
                .Select(_ => Size([.. Enumerable.Range(0, count).Select(_ => random.Next(count))])),
        ]);
        return (
            Math.Ceiling(Size([.. Enumerable.Range(0, count)])),
            spread.Lower > 0 ? Math.Ceiling(spread.Lower) : double.NaN,
            Math.Ceiling(spread.Upper)
        );

        double Size(int[] replicates) =>
            Math.Pow((Critical + Normal.InvCDF(0, 1, power)) / Slope(replicates), 2);
    }

    private static bool Finds(Replicate replicate, TrueValue truth) =>
        replicate.Estimates.Any(estimate =>
            estimate.Name == truth.Variable
            && ((truth.Value >= 0 && estimate.Lower > 0) || (truth.Value <= 0 && estimate.Upper < 0))
        );

    /// <summary>The curve's c: infinite if every replicate found the effect, and 0 if no more did than chance allows.</summary>
    private double Slope(int[] replicates)
    {
        var shares = Array.ConvertAll(Found, own => replicates.Average(r => own[r] ? 1.0 : 0));
        return shares.Min() == 1 ? double.PositiveInfinity
            : Score(0) <= 0 ? 0
            : Bisection.FindRoot(Score, 0, 8 / Math.Sqrt(Sizes.Min()), 1e-7);

        double Score(double slope) =>
            Sizes
                .Zip(shares, (size, share) =>
                {
                    var z = slope * Math.Sqrt(size) - Critical;

                    // φ/Φ on either side, the second by the Mills ratio, which outlasts the underflow of both.
                    var miss = z > 0 ? 1 / Mills.Ratio(z) : Normal.PDF(0, 1, z) / Normal.CDF(0, 1, -z);
                    return Math.Sqrt(size)
                        * (share * Normal.PDF(0, 1, z) / Normal.CDF(0, 1, z) - (1 - share) * miss);
                })
                .Sum();
    }
}
