using JointThReg.Analysis.Checks;
using JointThReg.Analysis.Curves;
using JointThReg.Data;
using JointThReg.Draws;
using JointThReg.Files;
using JointThReg.Fitting;
using JointThReg.Fitting.TwoStage;
using JointThReg.Likelihood;
using JointThReg.Model.Parameters;
using JointThReg.Sampling;
using JointThReg.Specification;
using JointThReg.Storage;
using JointThReg.Storage.Tables;

namespace JointThReg.Report;

/// <summary>Everything that a report is made from: the same whether the fit is in memory or in its folder.</summary>
/// <param name="Cohort">The one that the draws belong to: for a two-stage fit, that of its second stage.</param>
/// <param name="Warnings">About convergence and the model. Those about the data can quote ids, so they stay out.</param>
internal sealed record ReportInput(
    Cohort Cohort,
    SamplingResult Posterior,
    IReadOnlyList<VariableSummary> Summaries,
    ConvergenceReport Convergence,
    IReadOnlyList<string> Warnings,
    EventResults Results,
    Provenance Run
)
{
    public ModelShape Shape { get; } = new(Cohort);

    public CohortCounts Counts { get; } = CohortCounts.Of(Cohort);

    public JointDraw[] Draws { get; } = JointDraw.Of(new ModelShape(Cohort), Posterior);

    public DataSpec Data => Cohort.Spec.Data;

    public FitMethod Method { get; init; }

    /// <summary>As the user gave them, though a second stage has none.</summary>
    public required IReadOnlyList<MarkerSpec> Markers { get; init; }

    public static ReportInput Of(Fit fit, EventResults results) =>
        new(
            fit.Cohort,
            fit.Posterior,
            fit.Summaries,
            fit.Convergence,
            fit.Warnings,
            results,
            new(Product.Version, fit.Engine.Name, fit.Engine.Version, fit.Options.Seed)
        )
        {
            Method = fit.Method,
            Markers = fit.Source.Spec.Markers,
        };

    public static ReportInput Of(FitFolder folder, Provenance run)
    {
        var (cohort, subjects) = (folder.ReadCohort(), folder.ReadSubjects());
        var (chains, summaries, _, convergence, _) = DrawsSummary.Of(folder);
        string[] firstStage =
            folder.Method == FitMethod.Joint
                ? []
                :
                [
                    Methods.Caution,
                    .. folder.Warnings.Where(warning =>
                        warning.StartsWith("First stage: ", StringComparison.Ordinal)
                    ),
                ];
        string[] warnings =
        [
            .. firstStage,
            .. convergence.Warnings,
            .. ModelWarnings.Of(new JointModel(cohort), chains),
            .. EntryCheck.Warnings(cohort, chains),
        ];
        return new(
            cohort,
            new(chains, subjects),
            summaries,
            convergence,
            warnings,
            ResultsOf(cohort, chains),
            run
        )
        {
            Method = folder.Method,
            Markers = folder.ReadModel().Markers,
        };
    }

    public VariableSummary SummaryOf(Variable variable) =>
        Summaries.First(summary => summary.Name == variable.Name);

    /// <summary>A variable's draws, chain by chain.</summary>
    public double[][] DrawsOf(Variable variable) =>
        [
            .. Posterior.Chains.Select(chain =>
            {
                var (column, values) = (
                    chain.Names.ToList().IndexOf(variable.Name),
                    new double[chain.Rows.Count]
                );
                for (var i = 0; i < values.Length; i++)
                    values[i] = chain.Rows[i][column];
                return values;
            }),
        ];

    private static EventResults ResultsOf(Cohort cohort, IReadOnlyList<ChainDraws> chains)
    {
        if (!cohort.ModelsEvent)
            return new([], []);
        var profiles = new CohortProfiles(cohort);
        var (terms, draws) = (profiles.Standard(), new PopulationDraws(profiles.Shape, chains));
        return new(
            MedianTimes.Of(terms, draws, cohort.Spec.Data.Origin),
            SurvivalCurves.Of(cohort, terms, draws, TimeGrid.Of(cohort))
        );
    }
}
