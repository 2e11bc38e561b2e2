using JointThReg.Analysis.Curves;
using JointThReg.Draws;
using JointThReg.Fitting;
using JointThReg.Report;
using JointThReg.Specification;

namespace JointThReg.Cli.Views;

/// <summary>The screen that ends a fit.</summary>
internal static class FitView
{
    public static void Write(
        TextWriter output,
        Fit fit,
        EventResults results,
        Headline headline,
        IReadOnlyList<string> warnings
    )
    {
        CohortView.Write(output, fit.FirstStage?.Cohort ?? fit.Cohort);
        output.WriteLine();
        if (fit.FirstStage is { } first)
            output.WriteLine(
                $"Two-stage method {fit.Method.Name()}. First stage: {Verdict(first.Convergence)}. The R-hat and ESS below are the second's."
            );
        ConvergenceView.Write(output, fit.Convergence, fit.Posterior.Chains);
        output.WriteLine();
        WriteEstimates(output, fit, results, headline.Findings.Effects);
        output.WriteWarnings(warnings);
        // Last, as that is what stays on the screen.
        FindingsView.Write(output, headline);
        output.WriteLine();
        output.WriteLine($"Results are in {SafeText.ForTerminal(headline.Paths.Folder)}");
    }

    public static void WriteEstimates(
        TextWriter output,
        Fit fit,
        EventResults results,
        IReadOnlyList<Effect> effects
    )
    {
        if (effects is not [])
        {
            var scales = new TermScales(fit.Cohort, new PopulationDraws(fit.Shape, fit.Posterior.Chains));
            var rows = EffectRow.Of(new CohortProfiles(fit.Cohort).ForEffects(), effects);
            new EffectsView(fit.Spec, scales).WriteBrief(output, rows);
            foreach (var note in EventNotes.Of(fit.Cohort))
                output.WriteWrapped(note);
            output.WriteLine();
        }
        if (fit.Cohort.ModelsEvent)
        {
            MedianView.Write(output, results.Medians, fit.Spec, CohortProfiles.DefaultSds);
            output.WriteLine();
            CoefficientView.Write(output, fit.Shape, fit.Summaries, fit.Spec.Labels);
        }
        else
            SummaryView.Write(output, fit.Summaries, fit.Labels);
    }

    private static string Verdict(ConvergenceReport? report) =>
        report switch
        {
            null => "maximum likelihood",
            { Failed: true } => "NOT CONVERGED",
            { TargetsMet: false } => "short of the targets",
            _ => "converged",
        };
}
