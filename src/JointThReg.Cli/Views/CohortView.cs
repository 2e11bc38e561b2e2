using JointThReg.Data;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Cli.Views;

/// <summary>A cohort's counts and its model, as plain lines.</summary>
internal static class CohortView
{
    public static void Write(TextWriter output, Cohort cohort)
    {
        var counts = CohortCounts.Of(cohort);
        Line(
            output,
            Spelling.Count(counts.Subjects, "subject")
                + (
                    cohort.Spec.Data.NoEvent
                        ? ""
                        : $": {Spelling.Count(counts.Events, "event")}, {counts.Censored:N0} censored"
                )
        );
        if (counts.EventsInIntervals is { } intervals)
            Line(
                output,
                $"  {Spelling.Count(intervals, "event")} in an interval, {counts.Events - intervals:N0} at an exact time"
            );
        if (counts.EnteredAfterOrigin is { } late)
            Line(output, $"  {late:N0} entered after the origin");
        if (counts.Markers.Count > 0)
        {
            var details = Some(
                (counts.VisitsBeforeOrigin, $"{counts.VisitsBeforeOrigin:N0} before the origin"),
                (counts.VisitsAfterEvent, $"{counts.VisitsAfterEvent:N0} after the event"),
                (counts.VisitsAfterCensoring, $"{counts.VisitsAfterCensoring:N0} after censoring"),
                Counted(counts.SubjectsWithOneVisit, "subject", "with one visit"),
                Counted(counts.SubjectsWithNoVisit, "subject", "with no visit")
            );
            Line(
                output,
                Spelling.Count(counts.Visits, "visit") + (details.Length == 0 ? "" : $": {details}")
            );
        }
        foreach (var marker in counts.Markers)
        {
            var kinds = Some(
                (marker.Observed, $"{marker.Observed:N0} observed"),
                (marker.BelowLimit, $"{marker.BelowLimit:N0} below the limit"),
                (marker.AboveLimit, $"{marker.AboveLimit:N0} above the limit"),
                (marker.Missing, $"{marker.Missing:N0} missing"),
                Counted(marker.SubjectsOnOwnLine, "subject", "exactly on a line")
            );
            Line(output, $"  {marker.Name}: {kinds}");
        }
        var unused = Some(
            Counted(counts.RowsWithoutMarkers, "row", "with no marker value"),
            Counted(counts.EmptyRows, "empty row", "")
        );
        if (unused.Length > 0)
            Line(output, $"Not used: {unused}");
        if (cohort.SampleSteps.Count == 0)
            return;
        var (subjects, visits) = (
            counts.Subjects + cohort.SampleSteps.Sum(step => step.SubjectsRemoved),
            counts.Visits + cohort.SampleSteps.Sum(step => step.VisitsRemoved)
        );
        Line(
            output,
            $"Chosen from {Spelling.Count(subjects, "subject")} and {Spelling.Count(visits, "visit")}:"
        );
        foreach (var step in cohort.SampleSteps)
            Line(output, $"  {step}");
    }

    public static void WriteModel(TextWriter output, Cohort cohort)
    {
        var (data, priors) = (cohort.Spec.Data, cohort.Spec.Priors);
        var origin = data.OriginColumn is null ? $"from origin {data.Origin}" : $"in {data.TimeLabel}";
        var when = data.EventTimeLower is { } lower
            ? $"between {lower} and {data.EventTime}"
            : $"at {data.EventTime}";
        Row(
            "Event",
            data.NoEvent
                ? $"none; times {origin}"
                : $"{data.Event}{(data.EventValues is [] ? "" : $" = {string.Join(" or ", data.EventValues)}")} {when}, {origin}"
        );
        foreach (var (cause, count) in CauseSpec.Of(data).Zip(CohortCounts.Of(cohort).Causes ?? []))
            Row(
                "Cause",
                $"{cause.Name}: {data.Event} = {string.Join(" or ", cause.Codes)}; {Spelling.Count(count.Events, "event")}"
            );
        if (data.Site is not null)
            Row(
                "Site",
                $"{data.Site}: {Spelling.Count(cohort.Sites.Count, "site")}, {Spelling.List(cohort.Sites)}"
            );
        if (data.CensorTime is not null)
            Row("Censoring", $"at {data.CensorTime}");
        if (data.Entry is not null)
            Row("Entry", $"at {data.Entry}");
        foreach (var marker in cohort.Spec.Markers)
        {
            Row("Marker", Describe(marker, data.Time));
            foreach (var covariate in marker.Covariates)
                Row("", $"mean has {InMean(covariate, "")}");
            foreach (var covariate in marker.Interactions)
                Row(
                    "",
                    $"mean has {InMean(covariate, data.Origin == 0 ? $" × {data.Time}" : $" × ({data.Time} - {data.Origin})")}"
                );
            foreach (var covariate in marker.VarianceCovariates)
                Row(
                    "",
                    $"log variance has {(covariate.Column == data.Time ? data.Time : InMean(covariate, ""))}"
                );
        }
        var shape = new ModelShape(cohort);
        if (shape.IsSerial)
            Row("Residuals", "serially correlated within a subject");
        if (shape.IsJoint)
            Row("Covariance", "joint: all random effects and variabilities correlate");
        var predictors = cohort.Spec.Predictors;
        foreach (var term in shape.Terms.Where(term => term.Kind is TermKind.Correlation or TermKind.Frailty))
            Row("Predictor", $"{term.Label}: in {Describe(term.Parts)}");
        foreach (
            var name in predictors
                .OmitFromStart.Union(predictors.OmitFromDrift)
                .Except(predictors.Correlations)
        )
            Row("Omitted", $"{name}: from {Describe(EventParts.Both & ~predictors.PartsOf(name))}");
        foreach (var covariate in cohort.Covariates)
            Row("Covariate", $"{covariate.Name}: {Coding(covariate)}; in {Describe(covariate.Parts)}");
        foreach (
            var term in shape
                .Terms.Where(term => term.Kind == TermKind.Interaction)
                .DistinctBy(term => term.Name)
        )
            Row("Product", $"{term.Name}: covariates centred; in {Describe(term.Parts)}");
        foreach (var covariate in cohort.TimeVarying)
            Row(
                "Pace",
                $"{covariate.Name}: {Coding(covariate)}; changes in {Spelling.Count(cohort.Subjects.Count(one => one.Path.DistinctBy(stretch => new ValueList<double>(stretch.Values[covariate.ColumnsAmong(cohort.TimeVarying)])).Count() > 1), "subject")}"
            );
        var changed = PriorScale
            .All.Where(scale => scale.IsChangedIn(priors))
            .Select(scale => $"{scale.Key} = {scale.Get(priors)}");
        Row("Priors", string.Join(", ", changed.Prepend(PriorScale.Name(priors.Set))));

        void Row(string label, string text) => Line(output, $"{label, -10} {text}");

        string InMean(CovariateSpec spec, string factor) =>
            $"{spec.Column}{factor}: {Coding(cohort.MeanCovariates.First(covariate => covariate.Name == spec.Column))}";
    }

    private static string Describe(MarkerSpec marker, string time)
    {
        var name =
            marker.Transform == MarkerTransform.None
                ? marker.Column
                : $"{marker.Transform.Name()}({marker.Column})";
        var effects = string.Join(", ", Enumerable.Range(0, marker.Random).Select(ModelShape.EffectName));
        var flag = marker.FlagColumn is { } flags ? $"; censoring flags in {flags}" : "";
        var mean =
            marker.Knots.Count > 0
                ? $"spline in {time} with knots {string.Join(", ", marker.Knots.Select(knot => $"{knot:G6}"))}"
                : $"degree {marker.Degree} in {time}";
        return $"{name}: {mean}; random {effects}"
            + Limit("limit", marker.Limit, marker.LimitColumn)
            + Limit("upper limit", marker.UpperLimit, marker.UpperLimitColumn)
            + flag;

        static string Limit(string label, double? value, string? column) =>
            value is not null ? $"; {label} {value}"
            : column is not null ? $"; {label} in {column}"
            : "";
    }

    private static string Describe(EventParts parts) =>
        parts == EventParts.Both ? "y0 and drift" : $"{CovariateSettings.Name(parts)} only";

    private static string Coding(Covariate covariate) =>
        covariate.IsCategory
            ? $"levels {covariate.Levels[0]} (reference), {string.Join(", ", covariate.Levels.Skip(1))}"
            : (covariate.Transform == MarkerTransform.None ? "numeric" : covariate.Transform.Name())
                + (
                    covariate.IsSpline
                        ? $", spline with knots {string.Join(", ", covariate.Knots.Select(knot => $"{knot:G6}"))}"
                        : ""
                );

    private static (int, string) Counted(int count, string noun, string rest) =>
        (count, $"{Spelling.Count(count, noun)} {rest}".TrimEnd());

    private static string Some(params (int Count, string Text)[] parts) =>
        string.Join(", ", parts.Where(part => part.Count > 0).Select(part => part.Text));

    private static void Line(TextWriter output, string text) => output.WriteLine(SafeText.ForTerminal(text));
}
