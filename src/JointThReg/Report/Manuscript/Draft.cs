using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Description;
using JointThReg.Analysis.Verdicts;
using JointThReg.Report.Pages;
using JointThReg.Report.Plots;
using JointThReg.Report.Sections;
using JointThReg.Specification;
using JointThReg.Storage.Tables;

namespace JointThReg.Report.Manuscript;

/// <summary>The content of the Word file. Its findings, effects and methods are the report's own, so the two cannot disagree.</summary>
internal sealed class Draft(ReportInput input, ReportOptions options)
{
    private readonly IReadOnlyList<EffectRow> _rows = options.EffectTimes is { } times
        ? input.Headline.RowsBy(times)
        : input.Headline.Rows;

    public string Title =>
        $"{(input.Markers.Count > 0 ? "Joint model" : "Threshold regression")} for {input.Spec.Labels.Event ?? input.Data.EventTime}";

    /// <summary>What nobody may miss: it opens the file, and is printed.</summary>
    public IEnumerable<Block.Callout> Cautions
    {
        get
        {
            if (input.Convergence.Failed)
                yield return new(
                    Verdict.Bad,
                    FindingsSection.NotConverged,
                    "Extend it with 'jthr fit --resume', and write this file again."
                );
            if (
                input.Headline.Findings.Terms.Where(one => one.Verdict == TermVerdict.Doubtful).ToList()
                is [_, ..] doubtful
            )
                yield return new(
                    Verdict.Doubtful,
                    $"Doubtful: {Prose.List(doubtful.Select(one => one.Term.FullLabel))}.",
                    "A check of the model's assumptions undermines each of these findings; the Findings say which."
                );
            if (input.Spec.Layout.Copy is { } copy)
                yield return new(
                    Verdict.Doubtful,
                    $"These results are of imputation {copy} alone.",
                    "Their intervals leave out the uncertainty of imputing: report the pooled ones."
                );
        }
    }

    /// <summary>The columns and units of a fit's effects.csv, and then the words that go with them.</summary>
    public RowSet Effects =>
        new(
            [.. CurveTables.Effects([]).Header, "label", "time_unit", "verdict"],
            from row in _rows
            from cells in CurveTables.Effects(row.Effects).Rows
            select (object[])
                [
                    .. cells,
                    EffectText.Label(row.Term, row.Contrast),
                    input.Spec.TimeUnit?.Name() ?? "",
                    input.Headline.VerdictOf(row).Name(),
                ]
        );

    /// <param name="sensitivity">The paragraph of a sensitivity analysis, if there is one.</param>
    public List<Section> Sections(
        CohortDescription description,
        IReadOnlyList<SampleFlow> flow,
        string? sensitivity
    )
    {
        var checks = input.Checks(options);
        var effects = EffectsSection.Of(input, _rows)?.Blocks ?? [];
        var sampler = input.Warnings.Where(ChainsSection.Has).Select(warning => $"{warning}").ToList();
        Block[] drawn =
        [
            .. PopulationSection.Of(input).Blocks,
            .. effects,
            .. CurvesSection.Of(input).Blocks,
        ];
        Section?[] sections =
        [
            new Section("cautions", "").Add(Cautions),
            FindingsSection.Of(input, _rows, checks),
            sensitivity is null
                ? null
                : new Section("sensitivity", "Sensitivity analyses").Paragraph(sensitivity),
            MethodsSection.Of(input, checks),
            input.Convergence.Failed || sampler is []
                ? null
                : new Section("convergence", "Convergence").List(sampler),
            SubjectsSections.Flow("Table 1. From the data to the cohort", flow, input.Cohort),
            SubjectsSections.Description("Table 2. The cohort", description, input.Cohort),
            effects is []
                ? null
                : new Section("effects", "Table 3. Effects").Add(
                    effects.Where(block => block is not Block.Picture)
                ),
            new Section("figures", "Figures").Figures(
                drawn.OfType<Block.Picture>().SelectMany(picture => Apart(picture.Figure)).Select(Stamped)
            ),
        ];
        return [.. sections.OfType<Section>()];
    }

    /// <summary>A paper shows its treatment's curves, and seldom every other category's beside them.</summary>
    private static IEnumerable<Figure> Apart(Figure figure) =>
        figure.Panels is [{ AtRisk: not null }, _, ..]
            ? figure.Panels.Select(
                (panel, i) =>
                    figure with
                    {
                        Name = $"{figure.Name}-{(char)('a' + i)}",
                        Panels = [panel],
                        Columns = 1,
                        PanelHeight = 300,
                    }
            )
            : [figure];

    /// <summary>A figure's file travels without the text that warns of it.</summary>
    private Figure Stamped(Figure figure) =>
        input.Convergence.Failed ? figure with { Stamp = "Not converged: do not use" } : figure;
}
