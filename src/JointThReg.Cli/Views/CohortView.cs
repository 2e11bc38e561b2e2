using JointThReg.Common;
using JointThReg.Input;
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
        Row(
            "Event",
            data.NoEvent
                ? $"none; times {origin}"
                : $"{data.Event}{(data.EventValue is null ? "" : $" = {data.EventValue}")} at {data.EventTime}, {origin}"
        );
        foreach (var marker in cohort.Spec.Markers)
            Row("Marker", Describe(marker, data.Time));
        foreach (var covariate in cohort.Covariates)
            Row("Covariate", Describe(covariate));
        var changed = PriorScale
            .All.Where(scale => scale.IsChangedIn(priors))
            .Select(scale => $"{scale.Key} = {scale.Get(priors)}");
        Row("Priors", string.Join(", ", changed.Prepend(PriorScale.Name(priors.Set))));

        void Row(string label, string text) => Line(output, $"{label, -10} {text}");
    }

    private static string Describe(MarkerSpec marker, string time)
    {
        var name =
            marker.Transform == MarkerTransform.None
                ? marker.Column
                : $"{marker.Transform.Name()}({marker.Column})";
        var effects = string.Join(
            ", ",
            Enumerable.Range(0, marker.Random).Select(Model.ModelShape.EffectName)
        );
        var flag = marker.FlagColumn is { } flags ? $"; censoring flags in {flags}" : "";
        return $"{name}: degree {marker.Degree} in {time}; random {effects}"
            + Limit("limit", marker.Limit, marker.LimitColumn)
            + Limit("upper limit", marker.UpperLimit, marker.UpperLimitColumn)
            + flag;

        static string Limit(string label, double? value, string? column) =>
            value is not null ? $"; {label} {value}"
            : column is not null ? $"; {label} in {column}"
            : "";
    }

    private static string Describe(Covariate covariate)
    {
        var parts =
            covariate.Parts == EventParts.Both
                ? "y0 and drift"
                : $"{CovariateSettings.Name(covariate.Parts)} only";
        var kind = covariate.IsCategory
            ? $"levels {covariate.Levels[0]} (reference), {string.Join(", ", covariate.Levels.Skip(1))}"
            : "numeric";
        return $"{covariate.Name}: {kind}; in {parts}";
    }

    private static (int, string) Counted(int count, string noun, string rest) =>
        (count, $"{Spelling.Count(count, noun)} {rest}".TrimEnd());

    private static string Some(params (int Count, string Text)[] parts) =>
        string.Join(", ", parts.Where(part => part.Count > 0).Select(part => part.Text));

    private static void Line(TextWriter output, string text) => output.WriteLine(SafeText.ForTerminal(text));
}
