using JointThReg.Data;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;

namespace JointThReg.Analysis.Verdicts;

/// <summary>Each subject's terms as each marker's own values estimate them. Terms are numbered as in <see cref="ModelShape.Terms"/>.</summary>
internal sealed class MarkersAlone(Cohort cohort, Population at)
{
    private readonly SeriesPosterior[][] _posteriors =
    [
        .. at.Shape.Markers.Select(
            (_, q) =>
                cohort.Subjects.Select(subject => SeriesPosterior.Of(new(subject, q, at), at, q)).ToArray()
        ),
    ];

    private readonly double[,] _correlation = at.TermCorrelation();

    public Cohort Cohort => cohort;

    /// <summary>The random effects and variabilities.</summary>
    public IReadOnlyList<EventTerm> Terms { get; } = [.. at.Shape.Terms.Take(at.Shape.Subject.MarkerTerms)];

    public double Mean(int subject, int term) => _posteriors[Terms[term].Source][subject].Mean[Place(term)];

    /// <summary>How much of the covariance of two terms of one <see cref="Block"/> the subject's values remove.</summary>
    public double Information(int subject, int one, int other)
    {
        var (mean, covariance) = _posteriors[Terms[one].Source][subject];
        return _correlation[one, other] - covariance[Place(one) * mean.Length + Place(other)];
    }

    /// <summary>The share of a term's variance that the values remove, over all subjects.</summary>
    public double Reliability(int term) =>
        Math.Max(0, Enumerable.Range(0, cohort.Subjects.Count).Average(i => Information(i, term, term)));

    /// <summary>In the model, before any value is seen.</summary>
    public double Correlation(int one, int other) => _correlation[one, other];

    /// <summary>The terms that every model lets correlate with this one, and itself.</summary>
    public int[] Block(int term) =>
        [
            .. Enumerable
                .Range(0, Terms.Count)
                .Where(k => (Terms[k].Kind, Terms[k].Source) == (Terms[term].Kind, Terms[term].Source)),
        ];

    public int[] OutsideBlock(int term) => [.. Enumerable.Range(0, Terms.Count).Except(Block(term))];

    private int Place(int term) =>
        Terms[term].Kind == TermKind.Variability ? at.Sigma[Terms[term].Source].Length : Terms[term].Index;
}
