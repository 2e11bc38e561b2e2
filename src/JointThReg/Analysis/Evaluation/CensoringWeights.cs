namespace JointThReg.Analysis.Evaluation;

/// <summary>
/// One over the Kaplan–Meier chance of being followed for long enough to be a case or a control; 0 for a subject who was not.
/// Everyone is under observation from the landmark, so delayed entry needs no more than leaving out later entrants.
/// </summary>
internal static class CensoringWeights
{
    /// <summary>At a tie the event comes first. The cases' share of the weights is then the Kaplan–Meier risk.</summary>
    public static double[] Of(Forecast[] subjects, double horizon)
    {
        var (weights, followed, left) = (new double[subjects.Length], 1.0, subjects.Sum(one => one.Share));
        foreach (var (i, subject) in subjects.Index().OrderBy(one => (one.Item.Time, !one.Item.HadEvent)))
        {
            if (subject.IsCase(horizon) || subject.IsControl(horizon))
                weights[i] = subject.Share / followed;
            else
                followed *= 1 - subject.Share / left;
            left -= subject.Share;
        }
        return weights;
    }

    /// <summary>The Kaplan–Meier chance of an event by the horizon; NaN if follow-up ends in censoring before it.</summary>
    public static double Risk(Forecast[] subjects, double horizon)
    {
        var (weights, count) = (Of(subjects, horizon), subjects.Sum(one => one.Share));
        return Math.Abs(weights.Sum() / count - 1) < 1e-9
            ? weights.Where((_, i) => subjects[i].IsCase(horizon)).Sum() / count
            : double.NaN;
    }
}
