using JointThReg.Analysis.Curves;
using JointThReg.Model.Event;

namespace JointThReg.Analysis.Verdicts;

/// <summary>
/// A term that the model wrongly takes as independent of another stands in for the part of that one which is not measured.
/// That undermines a random effect only if the correlation is clear, and its interval, less what it borrows, includes 0.
/// </summary>
internal static class CorrelationCheck
{
    /// <summary>A ratio of moments can pass 1, where the loan has no bound.</summary>
    private const double Highest = 0.95;

    /// <param name="own">The term's event-free time.</param>
    /// <param name="gainOf">Another's, by its name; null if the event's model leaves it out.</param>
    public static AssumptionCheck Of(MarkersAlone alone, int term, Estimate own, Func<string, Effect?> gainOf)
    {
        var others = alone.OutsideBlock(term);
        var subjects = Enumerable.Range(0, alone.Cohort.Subjects.Count).ToList();
        var links = others.Select(Link).OrderByDescending(link => link.Loan).ToList();
        var undermines = links.Sum(link => link.Loan) >= Math.Min(Math.Abs(own.Lower), Math.Abs(own.Upper));
        return new(
            Assumption.IndependentTerms,
            alone.Terms[term].Source,
            undermines ? links[0].P : links.Min(link => link.P),
            undermines
        )
        {
            Partner = undermines ? links[0].Label : null,
        };

        (string Label, double P, double Loan) Link(int other)
        {
            var (centre, otherCentre) = (Centre(term), Centre(other));
            var products = subjects.ConvertAll(i =>
                (alone.Mean(i, term) - centre) * (alone.Mean(i, other) - otherCentre)
            );
            // Bonferroni's, over the term's partners.
            var p = Math.Min(1, 2 * others.Length * ScoreTest.UpperTail(Math.Abs(ScoreTest.Z(products))));
            if (!(p < AssumptionCheck.Level) || gainOf(alone.Terms[other].Name) is not { } gain)
                return (alone.Terms[other].Label, p, 0);

            // How well a variability is measured depends much on the length of follow-up, so shrinking it towards the wrong mean
            // ties it to the event. That bias can have either sign, and the loan below does not bound it.
            if (alone.Terms[term].Kind == TermKind.Variability && gain.ExcludesZero)
                return (alone.Terms[other].Label, p, double.PositiveInfinity);

            // Estimates of reliabilities R and R′, of terms with correlation ρ, have covariance ρ R R′. Regressed on both, an effect
            // of the other alone gives this term ρ (1 − R′) / (1 − ρ² R) times the coefficient that it gives the other.
            var correlation = Math.Clamp(
                products.Sum() / subjects.Sum(i => Reliability(i, term) * Reliability(i, other)),
                -Highest,
                Highest
            );
            var share =
                Math.Sign(own.Median)
                * correlation
                * (1 - alone.Reliability(other))
                / (1 - correlation * correlation * alone.Reliability(term));
            return (alone.Terms[other].Label, p, Math.Max(0, share * gain.Posterior.Median));
        }

        double Centre(int k) => subjects.Average(i => alone.Mean(i, k));

        double Reliability(int subject, int k) => Math.Max(0, alone.Information(subject, k, k));
    }
}
