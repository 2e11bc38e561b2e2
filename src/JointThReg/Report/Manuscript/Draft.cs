using JointThReg.Analysis.Checks;
using JointThReg.Analysis.Description;
using JointThReg.Report.Pages;
using JointThReg.Report.Plots;
using JointThReg.Report.Sections;
using JointThReg.Storage.Tables;

namespace JointThReg.Report.Manuscript;

internal sealed class Draft
{
    public Draft(ReportInput input, CohortDescription description, IReadOnlyList<SampleFlow> flow, string? sensitivity)
    {
        var checks = PredictiveChecks.Of(input.Cohort, new(input.Shape, input.Posterior.Chains), input.Draws, 1, null);
        Sections = [FindingsSection.Of(input, checks), MethodsSection.Of(input, checks), SubjectsSections.Flow("Table 1. Flow", flow, input.Cohort), SubjectsSections.Description("Table 2. Subjects", description, input.Cohort), PopulationSection.Of(input), ForestSection.Of(input)!, CurvesSection.Of(input)];
        Effects = CurveTables.Effects(input.Headline.Findings.Effects);
    }
    public string Title => "x";
    public IReadOnlyList<Section> Sections { get; }
    public RowSet Effects { get; }
    public List<(string Lead, string Text)> Cautions { get; } = [];
    public IEnumerable<(Figure, double)> Figures => Sections.SelectMany(s => s.Blocks).OfType<Block.Picture>().Select(p => (p.Figure, 300.0));
}
