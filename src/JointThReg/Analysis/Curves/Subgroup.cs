using JointThReg.Data;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;

namespace JointThReg.Analysis.Curves;

/// <summary>The subjects who have one level of a covariate.</summary>
/// <param name="Members">The cohort with those subjects alone.</param>
internal sealed record Subgroup(TermProfiles Term, Profile Level, Cohort Members)
{
    private const int MaxValues = 10;

    /// <summary>As the output files have it: <c>sex=f</c>.</summary>
    public string Name => $"{Term.Term}={Level.Level}";

    /// <summary>One for each profile of a category or a two-valued covariate.</summary>
    public static List<Subgroup> Of(Cohort cohort, TermProfiles term) => Of(cohort, term, term.Profiles);

    /// <summary>For a covariate that the user named, which may also be a number with a few values.</summary>
    public static List<Subgroup> Of(Cohort cohort, string covariate)
    {
        var profiles = new CohortProfiles(cohort);
        var terms = profiles.Standard().Where(term => term.Kind == TermKind.Covariate).ToList();
        var term = terms.Find(term => term.Term == covariate)
            ?? throw new InputException(
                $"{Spelling.Quote(covariate)} is not a covariate of this fit's event model.",
                (terms is [] ? "" : Spelling.Suggest(covariate, [.. terms.Select(one => one.Term)]) + " ")
                    + "For another column, fit again with it as a --covariate, or fit each subgroup with --where."
            );
        if (!term.IsLowAndHigh)
            return Of(cohort, term);
        var column = profiles.Shape.Terms[term.Columns.First - 1].Index;
        var values = cohort
            .Subjects.Select(subject => subject.Covariates[column])
            .Distinct()
            .Order()
            .ToList();
        return values.Count <= MaxValues
            ? Of(cohort, term, values.Select(value => profiles.AtNumber(term.Columns.First, value)))
            : throw new InputException(
                $"{Spelling.Quote(covariate)} has {values.Count:N0} different values, and subgroups need a category or at most {MaxValues}.",
                "Fit again with a column that groups its values."
            );
    }

    private static List<Subgroup> Of(Cohort cohort, TermProfiles term, IEnumerable<Profile> levels)
    {
        var first = term.Columns.First - new ModelShape(cohort).Subject.CovariateColumns.First;
        return
        [
            .. from level in levels
            let members = cohort.Subjects.Where(subject =>
                subject
                    .Covariates.AsSpan(first, term.Columns.Count)
                    .SequenceEqual(level.Predictors.AsSpan(term.Columns.Range))
            )
            select new Subgroup(term, level, cohort with { Subjects = [.. members] }),
        ];
    }
}
