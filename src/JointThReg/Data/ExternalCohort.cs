using JointThReg.Specification;

namespace JointThReg.Data;

/// <summary>Reads subjects on whom to judge a stored fit: coded as its own were, and with their outcomes.</summary>
internal static class ExternalCohort
{
    /// <summary>The fit's columns and clock, without what described only its own file.</summary>
    public static DataSpec Settings(ModelSpec fitted) =>
        fitted.Data with
        {
            Sheet = null,
            SubjectsSheet = null,
            Decimal = null,
        };

    /// <param name="data">From <see cref="Settings"/>.</param>
    /// <param name="pick">Changes the layout and the sample rules as the user asks.</param>
    public static LoadedCohort Read(
        Cohort fit,
        DataFiles files,
        DataSpec data,
        Func<ModelSpec, ModelSpec> pick,
        string command
    )
    {
        var fitted = fit.Spec.Data;
        if (data.Origin != fitted.Origin || (data.TimeUnit is { } unit && (fitted.TimeUnit ?? unit) != unit))
            throw new InputException(
                "The fit has another origin or unit of time, and its clock cannot change.",
                "Leave out --origin and --time-unit, and give DATA's times on the fit's clock."
            );
        var loaded = NewSubjects.Read(
            fit,
            files,
            data,
            double.PositiveInfinity,
            spec =>
                pick(
                    spec with
                    {
                        Sample = spec.Sample with { CensorAtLastVisit = fit.Spec.Sample.CensorAtLastVisit },
                    }
                ),
            command
        );
        var (cohort, own) = (loaded.Cohort, fit.Subjects.Select(Identity).ToHashSet());
        var seen = cohort.Subjects.Where(one => own.Contains(Identity(one))).Select(one => one.Id).ToList();
        string[] overlap =
            seen.Count == 0
                ? []
                :
                [
                    $"By id, covariates and outcome, the fit has seen {Spelling.Count(seen.Count, "subject")} of these: {Spelling.List(seen)}. They are not external, and flatter every model.",
                ];
        return loaded with
        {
            Notes = [.. loaded.Notes, .. cohort.SampleSteps.SkipLast(1).Select(step => $"{step}.")],
            Warnings = [.. loaded.Warnings, .. overlap],
        };
    }

    private static (string, double, bool, ValueList<double>) Identity(Subject subject) =>
        (subject.Id, subject.Time, subject.HadEvent, new(subject.Covariates));
}
