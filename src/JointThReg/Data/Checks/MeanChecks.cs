using JointThReg.Data.Columns;
using JointThReg.Data.Tables;
using JointThReg.Specification;

namespace JointThReg.Data.Checks;

/// <summary>Stops a marker's mean or variance whose coefficients the visits that have the marker cannot tell apart.</summary>
internal static class MeanChecks
{
    private const int Time = 0;

    /// <param name="visits">Those that have the marker.</param>
    public static void Check(Cohort cohort, int q, Visit[] visits, ModelColumns columns, Findings findings)
    {
        var marker = cohort.Spec.Markers[q];
        CheckTerms("variance", [], [.. marker.VarianceCovariates.Select(c => (c.Column, false))]);
        if (marker is { Knots: [], Covariates: [], Interactions: [] })
            return;
        var times = TimeColumns(marker, visits, cohort.Spec.Data.Origin);
        var varies = times.TrueForAll(column => CovariateChecks.Standardise(column.Values));
        if (marker.Knots.Count > 0 && (!varies || CovariateChecks.Dependent(times).Any()))
            findings.Add(
                columns.Markers[q].Values,
                $"The marker has too few distinct visit times among the knots ({string.Join(", ", marker.Knots.Select(knot => $"{knot:G6}"))}) to fit the spline.",
                "Use fewer knots, or move them to where the visits are; they are on the visits' own clock."
            );
        else
            CheckTerms(
                "mean",
                times,
                [
                    .. marker.Covariates.Select(c => (c.Column, false)),
                    .. marker.Interactions.Select(c => (c.Column, true)),
                ]
            );

        void CheckTerms(
            string part,
            List<(int Owner, double[] Values)> design,
            (string Name, bool WithTime)[] terms
        )
        {
            var place = $"the {part} of {Spelling.Quote(marker.Column)}";
            List<(string Name, TextColumn Column)> owners = [("time", columns.Time!)];
            foreach (var (name, withTime) in terms)
            {
                var (covariate, column, own) = Values(name, withTime);
                owners.Add((withTime ? $"{name} × time" : name, column));
                var flat = own.FindIndex(values => !CovariateChecks.Standardise(values));
                if (own.Count > 0 && flat < 0)
                    design.AddRange(own.Select(values => (owners.Count - 1, values)));
                else
                    findings.Add(
                        column,
                        $"In {place}, {Spelling.Quote((flat < 0 ? name : covariate.LabelOf(flat)) + (withTime ? " × time" : ""))} is constant over the visits that have the marker.",
                        own.Count > 1
                            ? $"Merge that level with another, or leave the covariate out of that {part}."
                            : $"Leave it out of that {part}."
                    );
            }
            var dependent = CovariateChecks.Dependent(design).Where(found => found.Owner != Time);
            foreach (var (owner, others) in dependent.DistinctBy(found => found.Owner))
                findings.Add(
                    owners[owner].Column,
                    $"In {place}, {Spelling.Quote(owners[owner].Name)} is collinear with {(others.Length == 0 ? "the intercept" : Spelling.List([.. others.Select(other => owners[other].Name)]))}, so their effects cannot be told apart.",
                    others.Length == 0
                        ? "Choose a reference level that some visit with the marker has."
                        : "Leave one of them out."
                );
            // A product with time is nearly collinear with its factors whenever the visits are far from the origin.
            if (!dependent.Any())
                findings.Warnings.AddRange(
                    NearCollinearity
                        .Warnings(
                            design.FindAll(column =>
                                column.Owner == Time || !terms[column.Owner - 1].WithTime
                            ),
                            owner => owners[owner].Name
                        )
                        .Select(warning => $"In {place}, {warning}")
                );
        }

        (Covariate, TextColumn, List<double[]>) Values(string name, bool withTime)
        {
            if (name == cohort.Spec.Data.Time)
                return (new(name, 0, []), columns.Time!, [Array.ConvertAll(visits, visit => visit.Time)]);
            var (covariate, column) = cohort
                .MeanCovariates.Zip(columns.MeanCovariates)
                .First(c => c.First.Name == name);
            return (
                covariate,
                column,
                CovariateChecks.ColumnsOf(covariate, cohort.MeanCovariates, j =>
                    visits.Select(visit => visit.Covariates[j] * (withTime ? visit.Time : 1))
                )
            );
        }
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
            .. Enumerable.Range(1, marker.Degree).Select(power => Column(t => Math.Pow(t - centre, power))),
            .. knots.Skip(2).Select((_, j) => Column(t => NaturalSpline.Column(knots, j, t))),
        ];

        (int, double[]) Column(Func<double, double> of) => (Time, Array.ConvertAll(visits, v => of(v.Time)));
    }
}
