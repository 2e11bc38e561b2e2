using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Files;
using JointThReg.Specification;

namespace JointThReg.Data.Checks;

/// <summary>Stops a marker's mean whose coefficients the visits that have the marker cannot tell apart.</summary>
internal static class MeanChecks
{
    private const int Time = 0;

    public static void Check(Cohort cohort, int q, ModelColumns columns, Findings findings)
    {
        var marker = cohort.Spec.Markers[q];
        if (marker is { Knots: [], Covariates: [], Interactions: [] })
            return;
        Visit[] visits =
        [
            .. cohort
                .Subjects.SelectMany(subject => subject.Visits)
                .Where(visit => !visit.Markers[q].IsMissing),
        ];
        var design = TimeColumns(marker, visits, cohort.Spec.Data.Origin);
        var varies = design.TrueForAll(column => CovariateChecks.Standardise(column.Values));
        if (marker.Knots.Count > 0 && (!varies || CovariateChecks.Dependent(design).Any()))
        {
            findings.Add(
                columns
                    .Markers[q]
                    .Values.Problem(
                        $"The marker has too few distinct visit times among the knots ({string.Join(", ", marker.Knots.Select(knot => $"{knot:G6}"))}) to fit the spline.",
                        "Use fewer knots, or move them to where the visits are; they are on the visits' own clock."
                    )
            );
            return;
        }

        var mean = $"the mean of {Spelling.Quote(marker.Column)}";
        List<(string Name, TextColumn Column)> owners = [("time", columns.Time!)];
        var terms = marker
            .Covariates.Select(c => (c.Column, WithTime: false))
            .Concat(marker.Interactions.Select(c => (c.Column, WithTime: true)));
        foreach (var (name, withTime) in terms)
        {
            var before = cohort.MeanCovariates.TakeWhile(other => other.Name != name).ToList();
            var (covariate, column) = (
                cohort.MeanCovariates[before.Count],
                columns.MeanCovariates[before.Count]
            );
            List<double[]> own =
            [
                .. Enumerable
                    .Range(before.Sum(other => other.ColumnCount), covariate.ColumnCount)
                    .Select(j =>
                        Array.ConvertAll(visits, visit => visit.Covariates[j] * (withTime ? visit.Time : 1))
                    ),
            ];
            owners.Add((withTime ? $"{name} × time" : name, column));
            var flat = own.FindIndex(values => !CovariateChecks.Standardise(values));
            if (own.Count > 0 && flat < 0)
                design.AddRange(own.Select(values => (owners.Count - 1, values)));
            else
                findings.Add(
                    column.Problem(
                        $"In {mean}, {Spelling.Quote((flat < 0 ? name : covariate.LabelOf(flat)) + (withTime ? " × time" : ""))} is constant over the visits that have the marker.",
                        own.Count > 1
                            ? "Merge that level with another, or leave the covariate out of that mean."
                            : "Leave it out of that mean."
                    )
                );
        }

        foreach (
            var (owner, others) in CovariateChecks
                .Dependent(design)
                .Where(found => found.Owner != Time)
                .DistinctBy(found => found.Owner)
        )
            findings.Add(
                owners[owner]
                    .Column.Problem(
                        $"In {mean}, {Spelling.Quote(owners[owner].Name)} is collinear with {(others.Length == 0 ? "the intercept" : Spelling.List([.. others.Select(other => owners[other].Name)]))}, so their effects cannot be told apart.",
                        others.Length == 0
                            ? "Choose a reference level that some visit with the marker has."
                            : "Leave one of them out."
                    )
            );
    }

    private static List<(int Owner, double[] Values)> TimeColumns(
        MarkerSpec marker,
        Visit[] visits,
        double origin
    )
    {
        // Powers of ages near 80 would be collinear by rounding alone.
        var centre = visits.Average(visit => visit.Time);
        ValueList<double> knots = new(marker.Knots.Select(knot => knot - origin));
        return
        [
            .. Enumerable
                .Range(1, marker.Degree)
                .Select(power =>
                    (Time, Array.ConvertAll(visits, visit => Math.Pow(visit.Time - centre, power)))
                ),
            .. Enumerable
                .Range(0, Math.Max(0, knots.Count - 2))
                .Select(j =>
                    (Time, Array.ConvertAll(visits, visit => NaturalSpline.Column(knots, j, visit.Time)))
                ),
        ];
    }
}
