namespace JointThReg.Analysis.Checks;

/// <summary>Numbers of events and the numbers expected, by draw and then by bin.</summary>
internal sealed record BinnedEvents(double[][] Observed, double[][] Expected)
{
    /// <summary>The Poisson deviance of each draw, which is about chi-square.</summary>
    public double[] Deviances()
    {
        var sums = new double[Observed.Length];
        for (var d = 0; d < sums.Length; d++)
        for (var k = 0; k < Observed[d].Length; k++)
        {
            var (events, expected) = (Observed[d][k], Expected[d][k]);
            sums[d] += Math.Max(
                0,
                2 * ((events > 0 ? events * Math.Log(events / expected) : 0) - events + expected)
            );
        }
        return sums;
    }

    /// <summary>Observed over expected. Each bin is placed at the mean position of its observed events.</summary>
    public List<CheckBin> Bins(double[] events, double[] cuts, Func<double, double> position)
    {
        var bins = new List<CheckBin>();
        for (var k = 0; k <= cuts.Length; k++)
        {
            var ratio = Estimate.Of([
                .. Observed.Zip(Expected, (observed, expected) => observed[k] / expected[k]),
            ]);
            // The square root of a Poisson count has an SD of about ½.
            var reach = 0.98 / Math.Sqrt(Estimate.Of(Array.ConvertAll(Expected, row => row[k])).Median);
            var place = events
                .Where(value => EqualBins.Find(cuts, value) == k)
                .DefaultIfEmpty()
                .Average(position);
            bins.Add(new(place, ratio.Median, Math.Pow(Math.Max(0, 1 - reach), 2), Math.Pow(1 + reach, 2)));
        }
        return bins;
    }
}
