using JointThReg.Data;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Analysis.Evaluation;

/// <summary>Parts a cohort into folds with equal shares of its subjects and events.</summary>
internal sealed class Folds
{
    private readonly Cohort _cohort;

    /// <summary>Refuses, before any is fitted, folds that leave too little to fit.</summary>
    public Folds(Cohort cohort, int count, long seed)
    {
        (_cohort, Count, Of) = (cohort, count, new int[cohort.Subjects.Count]);
        if (count > Of.Length)
            throw new InputException(
                $"{count} folds are more than the {Of.Length} subjects.",
                "Give fewer --folds."
            );
        // By id alone, as the order of a file without ids depends on the model's covariates.
        var keys = cohort
            .Subjects.Select(subject =>
                (
                    subject.HadEvent,
                    subject.Cause,
                    new SeededRandom(seed, [count, .. subject.Id.Select(c => (int)c)]).NextDouble()
                )
            )
            .ToArray();
        foreach (var (place, i) in Enumerable.Range(0, Of.Length).OrderBy(i => keys[i]).Index())
            Of[i] = place % count;
        for (var fold = 0; fold < count; fold++)
            if (Lack(Without(fold)) is { } lack)
                throw new InputException(
                    $"Without fold {fold + 1}, {lack}, so the model cannot be fitted there.",
                    "Merge rare levels, leave out a column that few subjects have, or give more --folds."
                );
    }

    /// <summary>One fold of all these subjects, whose models are fitted to another cohort.</summary>
    public Folds(Cohort external, Cohort training) =>
        (_cohort, Count, Of) = (training, 1, new int[external.Subjects.Count]);

    public int Count { get; }

    public bool IsExternal => Count == 1;

    /// <summary>Each subject's fold, from 0.</summary>
    public int[] Of { get; }

    public Cohort Without(int fold) =>
        IsExternal
            ? _cohort
            : _cohort with
            {
                Subjects = [.. _cohort.Subjects.Where((_, i) => Of[i] != fold)],
            };

    /// <summary>What a warning calls one of the fits.</summary>
    public string Name(string model, int fold) => $"{model} model" + (IsExternal ? "" : $", fold {fold + 1}");

    private static string? Lack(Cohort cohort)
    {
        if (!cohort.Subjects.Any(subject => subject.HadEvent))
            return "no subject has the event";
        var (shape, scaling) = (new ModelShape(cohort), new Scaling(cohort));
        if (
            shape.Causes.FirstOrDefault(cause =>
                !cohort.Subjects.Any(subject => subject.HadEvent && subject.Cause == cause.Index)
            ) is
            { } absent
        )
            return $"no subject has {Spelling.Quote(absent.Name)}";
        var names = shape
            .Markers.Select(marker => marker.Column)
            .Concat(
                shape
                    .Terms.Where(term =>
                        term.Kind is TermKind.Covariate or TermKind.Interaction or TermKind.Pace
                    )
                    .Select(term => term.Label)
            )
            .Concat(shape.MeanColumns.Select(column => column.Label));
        foreach (
            var (name, scale) in names.Zip([
                .. scaling.Markers,
                .. scaling.Covariates,
                .. scaling.Paces,
                .. scaling.MeanColumns,
            ])
        )
            if (!(scale.Sd > 0))
                return $"{Spelling.Quote(name)} does not vary";

        return LackOfReference(cohort.Covariates, cohort.Subjects.Select(subject => subject.Covariates))
            ?? LackOfReference(
                cohort.MeanCovariates,
                cohort.Subjects.SelectMany(subject => subject.Visits, (_, visit) => visit.Covariates)
            );
    }

    private static string? LackOfReference(IReadOnlyList<Covariate> all, IEnumerable<double[]> rows) =>
        all.FirstOrDefault(c => c.IsCategory && rows.All(row => row[c.ColumnsAmong(all)].Contains(1)))
            is { } covariate
            ? $"no subject has {Spelling.Quote($"{covariate.Name} = {covariate.Levels[0]}")}"
            : null;
}
