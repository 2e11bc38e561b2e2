using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Readers;

/// <summary>
/// Reads the time-varying covariates. Each value holds from its row's time until the next. Every row counts, with or without a marker,
/// and so does one whose markers a sample rule leaves out.
/// </summary>
internal sealed class PathReader(ModelColumns columns, Roster roster, Clock clock, Findings findings)
{
    /// <param name="landmark">From the origin. The cells of later rows are not read.</param>
    public (Covariate[] Covariates, Stretch[][] Paths) Read(double? landmark)
    {
        var read = columns
            .Spec.TimeVarying.Zip(columns.TimeVarying, (spec, column) => Read(spec, column, landmark))
            .ToList();
        findings.ThrowIfAny();
        return (
            [.. read.Select(own => own.Covariate)],
            [.. roster.Ids.Select((_, subject) => PathOf(subject))]
        );

        Stretch[] PathOf(int subject)
        {
            List<Stretch> path = [];
            foreach (
                var time in read.SelectMany(own =>
                        own.Changes[subject].Select(change => Math.Max(0, change.Time)).Append(0)
                    )
                    .Distinct()
                    .Order()
            )
            {
                double[] values =
                [
                    .. read.SelectMany(own =>
                        own.Covariate.Code(
                            own.Changes[subject]
                                .LastOrDefault(change => change.Time <= time, own.Changes[subject].First())
                                .Value
                        )
                    ),
                ];
                if (path is [] || !path[^1].Values.SequenceEqual(values))
                    path.Add(new(time, values));
            }
            return [.. path];
        }
    }

    /// <summary>The part of a path that acts before a time.</summary>
    public static Stretch[] Before(Stretch[] path, double time) =>
        [.. path.Where((stretch, j) => j == 0 || stretch.From < time)];

    private (Covariate Covariate, ILookup<int, Change> Changes) Read(
        CovariateSpec spec,
        TextColumn column,
        double? landmark
    )
    {
        var (times, owners) = (columns.PathTime!, roster.Owners(column.Table));
        List<Change> changes = [];
        foreach (
            var row in Enumerable
                .Range(0, owners.Length)
                .Where(row => owners[row] >= 0 && column.IsFilled(row))
        )
            if (!times.IsFilled(row))
                findings.Add(
                    "no time of the value",
                    times.Problem(
                        row,
                        $"The row has a value of {Spelling.Quote(column.Name)} but no time.",
                        "Fill in the time from which it holds."
                    )
                );
            else if (clock.Elapsed(times, row, owners[row]) is { } time && !(time > landmark))
                changes.Add(new(row, time, 0));
        var (covariate, values) = new CovariateReader(spec, column, findings).Read([
            .. changes.Select(change => change.Row),
        ]);
        var bySubject = changes
            .Zip(values, (change, value) => change with { Value = value })
            .OrderBy(change => change.Time)
            .ToLookup(change => owners[change.Row]);
        Check(column, bySubject, landmark is null ? "" : " by the landmark");
        return (covariate, bySubject);
    }

    private void Check(TextColumn column, ILookup<int, Change> bySubject, string when)
    {
        var (places, name) = (roster.FirstRows(column.Table), Spelling.Quote(column.Name));
        foreach (var subject in Enumerable.Range(0, places.Length))
        {
            if (!bySubject.Contains(subject))
                findings.Add(
                    "no value",
                    column.Problem(
                        places[subject],
                        $"{roster.Name(subject)} has no value{when}.",
                        "Give one at the origin, or leave such subjects out, as a fit does with --drop-missing-covariates."
                    )
                );
            foreach (var (earlier, later) in bySubject[subject].Zip(bySubject[subject].Skip(1)))
                if (earlier.Time == later.Time && earlier.Value != later.Value)
                    findings.Add(
                        "two values at one time",
                        column.Problem(
                            later.Row,
                            $"{roster.Name(subject)} has {column.Quote(later.Row)} here but {column.Quote(earlier.Row)} at the same time in {column.RowOf(earlier.Row)}.",
                            "Keep the value that holds from then on."
                        )
                    );
        }
        if (bySubject.Count(own => own.First().Time > 0) is > 0 and var late)
            findings.Warnings.Add(
                $"For {Spelling.Count(late, "subject")}, the first value of {name} is after the origin, and is taken to have held since the origin. "
                    + "If it did not, as for a treatment that starts then, add a row at the origin with the earlier value and no marker."
            );
        var owners = roster.Owners(column.Table);
        if (
            Enumerable.Range(0, owners.Length).Count(row => owners[row] >= 0 && !column.IsFilled(row))
            is > 0
                and var empty
        )
            findings.Notes.Add(
                $"In the {Spelling.Count(empty, "row")} where {name} is missing, the value before it holds on."
            );
    }

    private readonly record struct Change(int Row, double Time, double Value);
}
