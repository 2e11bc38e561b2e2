using JointThReg.Analysis.Checks;
using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Fitting;
using JointThReg.Model.Parameters;
using JointThReg.Specification;

namespace JointThReg.Report;

/// <summary>A fit, with what the sections of its report share.</summary>
internal sealed record ReportInput : Fit
{
    public ReportInput(Fit fit, EventResults results, Headline headline)
        : base(fit) =>
        (Results, Headline, Counts, Draws) = (
            results,
            headline,
            CohortCounts.Of(Cohort),
            JointDraw.Of(Cohort, Posterior)
        );

    public EventResults Results { get; }

    public Headline Headline { get; }

    public CohortCounts Counts { get; }

    public JointDraw[] Draws { get; }

    public DataSpec Data => Cohort.Spec.Data;

    /// <summary>As the user gave them, though a second stage has none.</summary>
    public IReadOnlyList<MarkerSpec> Markers => Spec.Markers;

    public PredictiveChecks Checks(ReportOptions options) =>
        PredictiveChecks.Of(Cohort, new(Shape, Posterior.Chains), Draws, Run.Seed, options.CheckTimes);

    public VariableSummary SummaryOf(Variable variable) =>
        Summaries.First(summary => summary.Name == variable.Name);

    /// <summary>A variable's draws, chain by chain.</summary>
    public double[][] DrawsOf(Variable variable) =>
        [
            .. from chain in Posterior.Chains
            let column = chain.Names.ToList().IndexOf(variable.Name)
            select chain.Rows.Select(row => row[column]).ToArray(),
        ];
}
