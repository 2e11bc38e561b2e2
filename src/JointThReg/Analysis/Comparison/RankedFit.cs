namespace JointThReg.Analysis.Comparison;

/// <summary>One fit's totals for one part, and how far they lie below those of the converged fit with the best LOO.</summary>
internal sealed record RankedFit(FitScores Scores, FitScores Best)
{
    /// <summary>The share of a standard error beyond which the Monte Carlo error deserves a warning.</summary>
    private const double LargeShare = 1.0 / 3;

    public Total Loo => Sum(score => score.Loo);

    public Total Waic => Sum(score => score.Waic);

    public Total LooDifference => Difference(score => score.Loo);

    public Total WaicDifference => Difference(score => score.Waic);

    /// <summary>The root mean square error that the integrals over latent values add to LOO or WAIC, bias included.</summary>
    public double Error =>
        double.Hypot(Math.Sqrt(Sum(score => score.Variance).Value), Sum(score => score.Noise).Value);

    /// <summary>Each part's fits, from the best down, and then those that did not converge.</summary>
    public static List<RankedFit> Rank(IEnumerable<FitScores> scores) =>
        [
            .. from part in scores.GroupBy(one => one.Part)
            let ranked = part.OrderByDescending(one => one.Converged)
                .ThenByDescending(one => one.Subjects.Values.Sum(score => score.Loo))
                .ToList()
            from one in ranked
            select new RankedFit(one, ranked[0]),
        ];

    public Total Sum(Func<SubjectScore, double> term) => Total.Of(Scores.Subjects.Values.Select(term));

    public IEnumerable<string> Warnings()
    {
        var name = $"{Scores.Fit}, {Scores.Part} part";
        if (Scores.Unreliable is [_, ..] ids)
            yield return $"{name}: Pareto k is over {Psis.Limit(Scores.Draws):0.##} for {Spelling.Count(ids.Count, "subject")} ({Spelling.List(ids, 5)}). "
                + "Each sways the fit too much for LOO or WAIC to be reliable; look at their data, or use 'jthr evaluate'.";
        var (error, se) = ReferenceEquals(Scores, Best)
            ? (Error, Loo.Se)
            : (double.Hypot(Error, new RankedFit(Best, Best).Error), LooDifference.Se);
        if (error > LargeShare * se && se > 0)
            yield return $"{name}: the Monte Carlo error, {error:G2}, is not small against the standard error, {se:G2}. Raise --effort.";
    }

    private Total Difference(Func<SubjectScore, double> term) =>
        Total.Of(Scores.Subjects.Select(one => term(one.Value) - term(Best.Subjects[one.Key])));
}
