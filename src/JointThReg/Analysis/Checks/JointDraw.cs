using System.Runtime.CompilerServices;
using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Sampling;

namespace JointThReg.Analysis.Checks;

/// <summary>One stored draw of every subject's values, with the population parameters of the same iteration.</summary>
internal sealed class JointDraw
{
    /// <summary>Enough for p-values to within about 0.02, at a small share of the fit's time.</summary>
    public const int MaxDraws = 500;

    private readonly float[] _values;
    private readonly int _width;

    /// <summary>Where each marker's values start among a subject's; the last is where the correlations start.</summary>
    private readonly int[] _starts;

    /// <param name="values">As <see cref="SubjectDraw.Values"/>, with <paramref name="width"/> for each subject.</param>
    public JointDraw(Population population, float[] values, int width)
    {
        (Population, _values, _width) = (population, values, width);
        _starts = new int[population.Beta.Length + 1];
        for (var q = 0; q < population.Beta.Length; q++)
            _starts[q + 1] = _starts[q] + population.Sigma[q].Length + 1;
    }

    public Population Population { get; }

    /// <summary>At most <see cref="MaxDraws"/> of the stored draws, evenly spaced.</summary>
    public static JointDraw[] Of(ModelShape shape, SamplingResult posterior)
    {
        var (population, firsts, count) = (
            new PopulationDraws(shape, posterior.Chains),
            new Dictionary<int, int>(),
            0
        );
        foreach (var chain in posterior.Chains)
            (firsts[chain.Id], count) = (count, count + chain.Rows.Count);
        var (width, store) = (posterior.Subjects.Quantities.Count + 1, posterior.Subjects.Store);
        var kept = Math.Min(MaxDraws, store.Count);
        return
        [
            .. Enumerable
                .Range(0, kept)
                .Select(i => store[i * store.Count / kept])
                .Select(draw => new JointDraw(
                    population[firsts[draw.Chain] + draw.Draw],
                    draw.Values,
                    width
                )),
        ];
    }

    /// <summary>A subject's own mean, μ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Mean(int subject, int marker, double time, double[] covariates)
    {
        var (first, sum) = (subject * _width, 0.0);
        for (var j = _starts[marker + 1] - 2; j >= _starts[marker]; j--)
            sum = sum * time + _values[first + j];
        return sum + Population.MeanAt(marker, time, covariates);
    }

    /// <summary>s.</summary>
    public double ResidualSd(int subject, int marker) =>
        Math.Sqrt(_values[subject * _width + _starts[marker + 1] - 1]);

    /// <summary>An entry of the subject's D, for two different markers.</summary>
    public double Correlation(int subject, int one, int other)
    {
        var (row, column) = (Math.Max(one, other), Math.Min(one, other));
        return _values[subject * _width + _starts[^1] + row * (row - 1) / 2 + column];
    }

    public FirstHit Process(int subject) =>
        new(_values[(subject + 1) * _width - 3], _values[(subject + 1) * _width - 2]);

    /// <summary>
    /// From the origin. A censored subject's was drawn given the censoring, and may be infinite. An observed one
    /// comes from the cohort, as the stored float could fall on the wrong side of a tie.
    /// </summary>
    public double EventTime(int index, Subject subject) =>
        subject.Lower is { } lower
            ? Math.Clamp(_values[(index + 1) * _width - 1], Math.BitIncrement(lower), subject.Time)
        : subject.HadEvent ? subject.Time
        : Math.Max(Math.BitIncrement(subject.Time), _values[(index + 1) * _width - 1]);
}
