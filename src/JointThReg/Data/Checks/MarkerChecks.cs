using System.Numerics.Tensors;
using JointThReg.Data.Columns;
using JointThReg.Data.Layouts;
using JointThReg.Specification;

namespace JointThReg.Data.Checks;

/// <summary>Stops a marker whose trajectory or variability the data cannot show.</summary>
internal static class MarkerChecks
{
    /// <summary>About one subject in ten is enough to make Psi run away, so the warning comes at half that.</summary>
    private const double ShareOnOwnLine = 0.05;

    public static void Check(Cohort cohort, int q, ModelColumns columns, Findings findings)
    {
        var (marker, column) = (cohort.Spec.Markers[q], columns.Markers[q].Values);
        List<Visit[]> series =
        [
            .. cohort
                .Subjects.Select(s => Array.FindAll(s.Visits, visit => !visit.Markers[q].IsMissing))
                .Where(own => own.Length > 0),
        ];
        if ((Fault(series, q, marker) ?? Copy(cohort, q)) is var (message, remedy))
        {
            findings.Add(column, message, remedy);
            return;
        }

        MeanChecks.Check(cohort, q, [.. series.SelectMany(own => own)], columns, findings);
        if (cohort.Spec.Dependence.Serial && series.TrueForAll(own => own[0].Time == own[^1].Time))
            findings.Add(
                column,
                "No subject has the marker at two different times, so its residuals cannot correlate over time.",
                "Check --time, or give --serial false."
            );
        SharedBaseline.Warn(cohort, q, series, findings);
        var name = Spelling.Quote(marker.Column);
        var onLine = cohort.Subjects.Count(subject => ExactLine.Holds(subject, q));
        if (onLine >= Math.Max(2, ShareOnOwnLine * series.Count))
            findings.Warnings.Add(
                $"In {onLine:N0} of {series.Count:N0} subjects, three or more values of {name} lie exactly on a line, as rounding or a ceiling makes them. "
                    + "Such subjects seem to have no variability, and about one in ten makes Psi run away. Use unrounded values, or write a ceiling as a limit, as in >30."
            );
        if (10 * series.Count(own => own.Length > marker.Random) < series.Count)
            findings.Warnings.Add(
                $"Under a tenth of the subjects have more than {Spelling.Count(marker.Random, "value")} of {name}, so the data say little about its variability."
            );
    }

    private static (string Message, string Remedy)? Fault(List<Visit[]> series, int q, MarkerSpec marker)
    {
        var visits = series.SelectMany(own => own);
        if (series.Count == 0)
            return ("The marker has no values.", "Leave it out of the model.");
        if (visits.All(visit => visit.Markers[q].IsCensored))
            return (
                "Every value of the marker is censored.",
                "Check that its limit is in the file's units, before the transform."
            );
        if (visits.All(visit => visit.Markers[q].Value == series[0][0].Markers[q].Value))
            return ("The marker is constant.", "Leave it out of the model.");
        if (series.TrueForAll(own => own.Length == 1))
            return (
                "No subject has two values of the marker, as in a file in wide form.",
                $"Check --id, or make it a covariate. If there is a column for each visit: {WideForm.Remedy}"
            );
        if (series.TrueForAll(own => own.All(visit => visit.Markers[q] == own[0].Markers[q])))
            return (
                "The marker never varies within a subject.",
                "Make it a covariate, or check --id: the file needs one row for each visit."
            );
        var times = visits.Select(visit => visit.Time).Distinct().Take(marker.Degree + 1).Count();
        if (times <= marker.Degree)
            return (
                $"The marker is measured at {Spelling.Count(times, "distinct time")}, too few for degree = {marker.Degree}.",
                $"Check --time, or give it degree={times - 1}."
            );
        if (marker.Random > 1 && series.TrueForAll(own => own[0].Time == own[^1].Time))
            return (
                "No subject has the marker at two different times, so no subject has a slope.",
                "Check --time, or give it random=1."
            );
        return null;
    }

    private static (string Message, string Remedy)? Copy(Cohort cohort, int q)
    {
        const int FewestPairs = 5;
        for (var other = 0; other < q; other++)
        {
            var both = cohort
                .Subjects.SelectMany(subject => subject.Visits)
                .Where(visit =>
                    (visit.Markers[q].Kind, visit.Markers[other].Kind)
                        is (MeasurementKind.Observed, MeasurementKind.Observed)
                )
                .ToList();
            double[] x = [.. both.Select(visit => visit.Markers[q].Value)];
            double[] y = [.. both.Select(visit => visit.Markers[other].Value)];
            if (
                both.Count >= FewestPairs
                && CovariateChecks.Standardise(x)
                && CovariateChecks.Standardise(y)
                && Math.Abs(TensorPrimitives.Dot(x, y)) > 1 - 1e-9
            )
                return (
                    $"The marker is a copy of {Spelling.Quote(cohort.Spec.Markers[other].Column)}, apart from its units.",
                    "Leave one of them out."
                );
        }
        return null;
    }
}
