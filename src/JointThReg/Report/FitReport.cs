using JointThReg.Analysis.Checks;
using JointThReg.Fitting;
using JointThReg.Report.Pages;
using JointThReg.Report.Sections;
using JointThReg.Specification;
using JointThReg.Storage;
using JointThReg.Storage.Tables;

namespace JointThReg.Report;

/// <summary>A fit's predictive checks, report and figures. No section depends on another, so any can be left out.</summary>
internal static class FitReport
{
    private const string Title = "JointThReg report";

    /// <summary>Whether a file of a fit folder is one that <see cref="Write"/> makes.</summary>
    public static bool Makes(string name) =>
        name is FitFiles.Checks or FitFiles.SubjectChecks or Page.FileName
        || name.StartsWith(Page.FiguresFolder + "/", StringComparison.Ordinal);

    public static PredictiveChecks Write(string folder, ReportInput input, ReportOptions options)
    {
        var checks = input.Checks(options);
        CheckTables.Write(folder, input.Cohort, checks);
        var effects = options.EffectTimes is { } times ? input.Headline.RowsBy(times) : input.Headline.Rows;
        var (chains, hasEvent) = (ChainsSection.Of(input), input.Cohort.ModelsEvent);
        Section?[] sections =
        [
            FindingsSection.Of(input, effects, checks),
            input.Convergence.Failed ? chains : null,
            EffectsSection.Of(input, effects),
            hasEvent ? PopulationSection.Of(input) : null,
            TrajectoriesSection.Of(input, options.Trajectories),
            ChecksSection.Of(input, checks),
            .. hasEvent ? ProfileSections(input) : [],
            MethodsSection.Of(input, checks),
            PriorsSection.Of(input),
            ParametersSection.Of(input),
            input.Convergence.Failed ? null : chains,
        ];
        new Page(
            hasEvent ? $"{Title}: {input.Spec.Labels.Event ?? input.Data.EventTime}" : Title,
            Subtitle(input),
            [.. sections.OfType<Section>()]
        ).Write(folder);
        return checks;
    }

    /// <summary>For the end of a fit, whose draws no fault here may lose: the page then says what went wrong.</summary>
    /// <returns>Warnings: one for each flagged check, or that there is no report.</returns>
    public static IReadOnlyList<string> WriteOrExplain(
        string folder,
        Func<ReportInput> gather,
        ReportOptions? options = null
    )
    {
        try
        {
            var input = gather();
            return CheckText.Warnings(Write(folder, input, options ?? new()), input.Spec);
        }
        catch (Exception exception) when (exception is not OperationCanceledException)
        {
            var text =
                $"The report and the checks could not be written ({exception.GetType().Name}: {exception.Message}). "
                + "The draws and all other results are whole. 'jthr report' on this folder tries again.";
            try
            {
                foreach (var name in FitFiles.In(folder).Where(Makes).ToList())
                    File.Delete(Path.Combine(folder, name));
                new Page(Title, "", [new Section("fault", "No report").Paragraph(text)]).Write(folder);
            }
            catch (Exception second) when (second is IOException or UnauthorizedAccessException)
            {
                return [$"{text} Nor could {Page.FileName} be written: {second.Message}"];
            }
            return [text];
        }
    }

    private static Section?[] ProfileSections(ReportInput input) =>
        [MediansSection.Of(input), CurvesSection.Of(input), ForestSection.Of(input)];

    private static string Subtitle(ReportInput input)
    {
        var (counts, markers) = (
            input.Counts,
            Prose.List(input.Markers.Select(marker => input.Spec.Labels.Of(marker.Column)))
        );
        return $"{counts.Subjects:N0} subjects, {(input.Cohort.ModelsEvent ? Spelling.Count(counts.Events, "event") : "no event")}. "
            + (
                input.Method != FitMethod.Joint ? $"Two-stage method {input.Method.Name()} for {markers}."
                : input.Markers.Count == 0 ? "No markers."
                : $"{counts.Visits:N0} visits with {markers}."
            );
    }
}
