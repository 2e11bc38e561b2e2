using System.Text;
using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Description;
using JointThReg.Analysis.Verdicts;
using JointThReg.Report;
using JointThReg.Report.Manuscript;
using JointThReg.Report.Pages;
using JointThReg.Report.Print;
using JointThReg.Specification;
using JointThReg.Storage;
using JointThReg.Storage.Sensitivity;
using JointThReg.Storage.Tables;

namespace JointThReg.Workflows;

/// <summary>A fit's tables, figures and Word file, made in memory so that a fault leaves nothing half written.</summary>
/// <param name="Files">By name, the Word file first.</param>
internal sealed record ManuscriptFiles(
    IReadOnlyList<(string Name, byte[] Bytes)> Files,
    IReadOnlyList<string> Warnings,
    bool Converged
)
{
    public const string Word = "manuscript.docx";
    public const string Cohort = "cohort.csv";
    public const string Exclusions = "exclusions.csv";

    /// <summary>Journals ask for 5 to 8.</summary>
    private const double LeastPoints = 6;

    public static ManuscriptFiles Of(
        FitFolder folder,
        ManuscriptOptions options,
        CancellationToken cancellation
    )
    {
        if (folder.Method != FitMethod.Joint)
            throw UserFile.Refuse(
                folder.Folder,
                $"This is a two-stage fit ({folder.Method.Name()}), whose estimates are biased and serve only for comparison.",
                "Fit again without --method."
            );
        var fit = folder.ReadFit();
        fit.Cohort.RequireEvent("jthr manuscript");
        var (description, flow) = (CohortDescription.Of(fit.Cohort, options.By), SampleFlow.Of(fit.Cohort));
        List<string> warnings = [.. new[] { folder.Notice }.OfType<string>(), .. folder.Warnings];
        var sensitivity = Sensitivity(folder, options.Sensitivity, warnings);

        var report = folder.Manifest.LastReport;
        var headline = new Headline(
            fit,
            FitFindings.Of(fit, !report.NoAssumptionChecks),
            ReportUpdate.Paths(folder.Folder)
        );
        cancellation.ThrowIfCancellationRequested();
        var draft = new Draft(
            new(fit, EventResults.Of(fit), headline),
            report with
            {
                EffectTimes = options.EffectTimes ?? report.EffectTimes,
            }
        );
        var sections = draft.Sections(description, flow, sensitivity);
        List<PrintedFigure> figures = [];
        foreach (var picture in sections.SelectMany(section => section.Blocks).OfType<Block.Picture>())
        {
            cancellation.ThrowIfCancellationRequested();
            figures.Add(new(picture.Figure, options.Width));
        }
        return new(
            [
                (Word, WordFile.Of(draft.Title, sections, figures)),
                (Cohort, Csv(DescriptionTables.Cohort(description))),
                (Exclusions, Csv(DescriptionTables.Exclusions(flow))),
                (FitFiles.Effects, Csv(draft.Effects)),
                .. figures.SelectMany(figure => figure.Files),
            ],
            [
                .. warnings,
                .. draft.Cautions.Select(caution => $"{caution.Lead} {caution.Text}"),
                .. PrintWarnings(figures),
            ],
            !fit.Convergence.Failed
        );
    }

    private static byte[] Csv(RowSet rows) => Encoding.UTF8.GetBytes(rows.ToCsv());

    /// <summary>The paragraph of a finished analysis of these very draws; null if the fit has none.</summary>
    /// <param name="named">The folder that the user gave, which must have one.</param>
    private static string? Sensitivity(FitFolder fit, string? named, List<string> warnings)
    {
        var folder = named ?? Path.Combine(fit.Folder, FitFiles.Sensitivity);
        var (file, paragraph) = (
            SensitivityFile.Read(folder),
            Path.Combine(folder, SensitivityFolder.ParagraphFile)
        );
        var fault =
            file is null ? "is not that of a sensitivity analysis"
            : !file.Describes(fit.Manifest) ? "has the sensitivity analysis of another fit"
            : !file.Finished ? "has an unfinished sensitivity analysis"
            : !File.Exists(paragraph) ? $"has lost its {SensitivityFolder.ParagraphFile}"
            : null;
        if (fault is null)
            return File.ReadAllText(paragraph).Trim().ReplaceLineEndings(" ");
        if (named is not null)
            throw UserFile.Refuse(
                named,
                $"This folder {fault}.",
                "Give the one that 'jthr sensitivity' wrote for this fit."
            );
        if (file is not null)
            warnings.Add($"{folder} {fault}, so the Word file reports none. Run 'jthr sensitivity' again.");
        return null;
    }

    private static IEnumerable<string> PrintWarnings(List<PrintedFigure> figures)
    {
        if (figures.SelectMany(figure => figure.Lacking).Distinct().ToList() is [_, ..] lacking)
            yield return $"The built-in font has no {Spelling.List(lacking)}, so the figures lack them in PDF, in PNG and in the Word file. Use the SVG files, or other labels.";
        foreach (var figure in figures.Where(figure => figure.Points < LeastPoints))
            yield return $"At this width the lettering of {figure.Figure.Name} is {figure.Points:F1} points, which a journal may refuse. Take that figure from a larger --width.";
    }
}
