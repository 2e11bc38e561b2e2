using JointThReg.Data;
using JointThReg.Draws;
using MathNet.Numerics.Statistics;

namespace JointThReg.Analysis.Description;

/// <summary>A characteristic's values in one group, summarised as R does by default. NaN stands for undefined.</summary>
internal sealed class GroupValues(Characteristic characteristic, IReadOnlyList<Subject> subjects)
{
    private readonly double[] _sorted =
    [
        .. subjects.Select(characteristic.Value).Where(double.IsFinite).Order(),
    ];

    /// <summary>The subjects who have a value.</summary>
    public int Count => _sorted.Length;

    public int Missing => subjects.Count - Count;

    public double Sum => _sorted.Sum();

    public double Mean => ArrayStatistics.Mean(_sorted);

    public double Sd => ArrayStatistics.StandardDeviation(_sorted);

    public double At(double share) => Quantile.OfSorted(_sorted, share);
}
