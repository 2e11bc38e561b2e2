using JointThReg.Draws;

namespace JointThReg.Fitting;

/// <summary>
/// The posterior over imputed copies of a cohort is the mixture of their posteriors.
/// Draws are in the user's units, so each copy's own standardisation does not matter.
/// </summary>
internal static class PooledFit
{
    /// <summary>By how much Rubin's rule may widen an SD before that is a warning.</summary>
    private const double MostWidening = 1.05;

    /// <summary>
    /// Each copy gives the same number of draws. The cohort is all of the copies together, so that one set of profiles serves
    /// them all. Convergence is the worst copy's: chains of different copies differ by design.
    /// </summary>
    public static Fit Of(IReadOnlyList<Fit> copies)
    {
        var length = copies.Min(copy => copy.Posterior.Chains[0].Rows.Count);
        var thinned = copies
            .Select(copy => copy.Posterior.Chains.Select(chain => Thin(chain, length)).ToList())
            .ToList();
        List<ChainDraws> chains = [.. thinned.SelectMany(own => own)];
        var each = thinned.ConvertAll(own => Summaries.Of(own));
        VariableSummary[] summaries =
        [
            .. Summaries
                .Of(chains)
                .Select(
                    (pooled, k) =>
                        pooled with
                        {
                            // The copies share a seed, so their errors need not cancel.
                            McseMean = each.Average(own => own[k].McseMean),
                            Rhat = -copies.Min(copy => -copy.Summaries[k].Rhat),
                            EssBulk = copies.Min(copy => copy.Summaries[k].EssBulk),
                            EssTail = copies.Min(copy => copy.Summaries[k].EssTail),
                        }
                ),
        ];
        var (first, worst) = (
            copies[0],
            copies.Select(copy => copy.Convergence).MaxBy(own => (own.Failed, !own.TargetsMet, own.MaxRhat))!
        );
        var cohort = first.Cohort with { Subjects = [.. copies.SelectMany(copy => copy.Cohort.Subjects)] };
        return new(
            cohort,
            first.Posterior with
            {
                Chains = chains,
            },
            summaries,
            worst,
            [.. TooFew(each)],
            first.Run
        )
        {
            Method = first.Method,
            Spec = first.Spec,
        };
    }

    private static ChainDraws Thin(ChainDraws chain, int length) =>
        chain with
        {
            Rows =
            [
                .. Enumerable
                    .Range(0, length)
                    .Select(i => chain.Rows[(int)((long)i * chain.Rows.Count / length)]),
            ],
            Stats = [],
        };

    /// <summary>With m copies, and variances W within and B between them, the mixture has W + (1 − 1/m) B, and Rubin's rule W + (1 + 1/m) B.</summary>
    private static IEnumerable<Warning> TooFew(List<IReadOnlyList<VariableSummary>> each)
    {
        var m = each.Count;
        if (m == 1)
            return
            [
                new(
                    WarningKind.Imputations,
                    "There is only one imputation, so the intervals take its imputed values as known. Impute 20 or more copies."
                ),
            ];
        var (name, widening) = each[0]
            .Select(
                (variable, k) =>
                {
                    var within = each.Average(own => own[k].Sd * own[k].Sd);
                    var between = Moments.Variance([.. each.Select(own => own[k].Mean)]);
                    return (
                        variable.Name,
                        Widening: Math.Sqrt(
                            (within + between * (m + 1) / m) / (within + between * (m - 1) / m)
                        )
                    );
                }
            )
            .MaxBy(variable => variable.Widening);
        return widening > MostWidening
            ?
            [
                new(
                    WarningKind.Imputations,
                    $"With only {m} imputations the pooled intervals are too narrow: by Rubin's rule the SD of {name} is {Rounding.Percent(widening - 1)} larger. Impute more copies."
                ),
            ]
            : [];
    }
}
