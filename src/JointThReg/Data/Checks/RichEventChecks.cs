using JointThReg.Specification;

namespace JointThReg.Data.Checks;

/// <summary>Stops causes, time-varying covariates, interactions and sites that these data say nothing of, and warns where they say little.</summary>
internal sealed class RichEventChecks(Cohort cohort, Findings findings)
{
    private const int FewEvents = 10;
    private const int FewSites = 5;

    public void Check()
    {
        CheckCauses();
        CheckTimeVarying();
        CheckProducts();
        if (cohort.Sites.Count == 1)
            findings.Add("Every subject has the same site.", "Leave --site out.", cohort.Spec.Data.Site);
        else if (cohort.Sites.Count is > 1 and < FewSites)
            findings.Warnings.Add(
                $"With {cohort.Sites.Count} sites, the SDs of their shifts come mostly from the prior. A categorical covariate serves as well."
            );
    }

    private void CheckCauses()
    {
        foreach (var (c, cause) in CauseSpec.Of(cohort.Spec.Data).Index())
        {
            var (name, events) = (
                Spelling.Quote(cause.Name),
                cohort.Subjects.Count(one => one.HadEvent && one.Cause == c)
            );
            if (events == 0)
                findings.Add(
                    $"No subject has the cause {name}.",
                    "Check its code, or leave it out.",
                    cohort.Spec.Data.Event
                );
            else if (events < FewEvents)
                findings.Warnings.Add(
                    $"The cause {name} has only {Spelling.Count(events, "event")}, so its estimates will rest on the priors. Give it fewer terms with --omit {ColumnArgument.ForShell(cause.Name + ":TERM")}."
                );
        }
    }

    private void CheckTimeVarying()
    {
        var spans = cohort
            .Subjects.SelectMany(one => one.Path.Until(one.Time))
            .Where(span => span.Length > 0)
            .ToList();
        List<(int Owner, double[] Values)> design = [];
        foreach (var (k, covariate) in cohort.TimeVarying.Index())
        {
            var (columns, own) = (
                covariate.ColumnsAmong(cohort.TimeVarying),
                CovariateChecks.ColumnsOf(covariate, cohort.TimeVarying, j =>
                    spans.Select(span => span.Values[j])
                )
            );
            if (ModelChecks.IsTermName(covariate.Name, cohort.Spec))
                findings.Add(
                    "The results use this name for another term.",
                    "Rename the column.",
                    covariate.Name
                );
            if (own.Count == 0 || !own.TrueForAll(CovariateChecks.Standardise))
            {
                findings.Add(
                    "The covariate has one value, or a level that never holds, before the subjects' event or censoring times.",
                    "A value acts only after its row's time: check the times, or leave the covariate out.",
                    covariate.Name
                );
                continue;
            }
            design.AddRange(own.Select(values => (k, values)));
            if (
                cohort.Subjects.All(one =>
                    one.Path.All(stretch =>
                        stretch.Values[columns].SequenceEqual(one.Path[0].Values[columns])
                    )
                )
            )
                findings.Warnings.Add(
                    $"{Spelling.Quote(covariate.Name)} never changes before a subject's event or censoring, so it acts as a fixed factor on time. --covariate gives it a freer effect."
                );
        }
        foreach (var (k, others) in CovariateChecks.Dependent(design).DistinctBy(found => found.Owner))
            findings.Add(
                $"The covariate is collinear with {Spelling.List([.. others.DefaultIfEmpty(k).Select(o => cohort.TimeVarying[o].Name)])}, so their effects cannot be told apart.",
                "Leave one of them out.",
                cohort.TimeVarying[k].Name
            );
    }

    /// <summary>A product of two covariates needs subjects with each combination of their levels.</summary>
    private void CheckProducts()
    {
        var names = cohort.Spec.Predictors.Interactions;
        List<(int Owner, double[] Values)> design = [];
        foreach (var (k, name) in names.Index())
        {
            var members = InteractionNames
                .Members(name, cohort.Spec)
                .Select(member => cohort.Covariates.FirstOrDefault(own => own.Name == member))
                .ToList();
            if (members is not [{ } first, { } second])
                continue;
            if (design is [])
                design.AddRange(cohort.Covariates.SelectMany(Columns).Select(values => (-1, values)));
            design.AddRange(
                from one in Columns(first)
                from other in Columns(second)
                select (k, one.Zip(other, (x, y) => x * y).ToArray())
            );
        }
        var constant = design
            .Where(column => !CovariateChecks.Standardise(column.Values))
            .Select(column => column.Owner)
            .ToList();
        foreach (
            var k in (
                constant is [] ? CovariateChecks.Dependent(design).Select(found => found.Owner) : constant
            )
                .Where(k => k >= 0)
                .Distinct()
        )
            findings.Add(
                $"The interaction {Spelling.Quote(names[k])} follows from the other covariates, as when no subject has some combination of levels.",
                "Merge levels, or leave it out."
            );

        List<double[]> Columns(Covariate covariate) =>
            CovariateChecks.ColumnsOf(covariate, cohort.Covariates, j =>
                cohort.Subjects.Select(one => one.Covariates[j])
            );
    }
}
