using JointThReg.Data;

namespace JointThReg.Analysis.Description;

/// <summary>A paper's first table: the subjects who were analysed, all together and in groups.</summary>
/// <param name="By">The levels that make the groups, which follow the whole cohort in each row.</param>
/// <param name="Sizes">Of the whole cohort, and then of each group.</param>
internal sealed record CohortDescription(
    IReadOnlyList<Characteristic> By,
    IReadOnlyList<int> Sizes,
    IReadOnlyList<(Characteristic What, GroupValues[] Groups)> Rows
)
{
    /// <param name="by">A covariate of the event; null for the outcome.</param>
    public static CohortDescription Of(Cohort cohort, string? by)
    {
        var levels = Levels(cohort, by);
        IReadOnlyList<Subject>[] groups =
        [
            cohort.Subjects,
            .. levels.Select(level => cohort.Subjects.Where(subject => level.Value(subject) == 1).ToList()),
        ];
        return new(
            levels,
            Array.ConvertAll(groups, group => group.Count),
            Characteristic
                .Of(cohort)
                .ConvertAll(what => (what, Array.ConvertAll(groups, group => new GroupValues(what, group))))
        );
    }

    private static Characteristic[] Levels(Cohort cohort, string? by)
    {
        var named = cohort.Covariates.ToDictionary(
            own => own.Name,
            own => Characteristic.OfCovariate(cohort, own)
        );
        named.TryAdd(Characteristic.Outcome, Characteristic.OfOutcome(cohort));
        var levels = by is null ? Characteristic.OfOutcome(cohort) : named.GetValueOrDefault(by);
        return levels is [_, _, ..]
            ? levels
            : throw new InputException(
                levels is null
                    ? $"--by names {Spelling.Quote(by!)}, which is no covariate of this fit's event, and a fit keeps no other column."
                    : $"--by names {Spelling.Quote(by!)}, a number with more than two values.",
                $"Choose from {Spelling.List([.. named.Where(own => own.Value.Length > 1).Select(own => own.Key)])}, or fit again with a category as a --covariate."
            );
    }
}
