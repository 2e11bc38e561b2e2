using JointThReg.Analysis.Evaluation;

namespace JointThReg.Cli.Views;

internal static class EvaluationView
{
    public static string Counts(Landmarking plan) =>
        $"Of {plan.Cohort.Subjects.Count:N0} subjects, {plan.AtRisk.Length:N0} are at risk at {plan.Landmark}. "
        + $"By then {plan.EarlierEvents:N0} had had the event and {plan.EarlierCensored:N0} had been censored"
        + (plan.NotEntered > 0 ? $"; {plan.NotEntered:N0} had not yet entered." : ".");

    public static void Write(
        TextWriter output,
        Landmarking plan,
        int folds,
        IReadOnlyList<HorizonScores> scores
    )
    {
        var digits = new Rounding(-3);
        output.WriteLine($"{folds}-fold cross-validation");
        output.WriteWrapped(Counts(plan));
        foreach (var one in scores)
        {
            var (cases, controls) = plan.Counts(one.Horizon);
            output.WriteLine();
            output.WriteLine(
                $"By {one.Horizon}: {cases:N0} with the event, {controls:N0} without, {plan.AtRisk.Length - cases - controls:N0} censored"
            );
            var table = new TerminalTable();
            table.Add(["", .. one.Measures.Select(row => row.Model).Distinct()]);
            foreach (var measure in one.Measures.GroupBy(row => row.Measure, row => row.Score))
                table.Add([
                    Label(measure.Key),
                    .. measure.Select(score =>
                        $"{digits.Plain(score.Value)} {digits.PlainInterval(score.Lower, score.Upper)}"
                    ),
                ]);
            table.Write(output);
        }
        output.WriteLine();
        output.WriteWrapped(
            "Weighted for censoring. The 95% intervals resample the subjects and hold the fits fixed. Calibrated risks have a slope and an observed/expected of 1."
        );
    }

    private static string Label(string measure) =>
        measure switch
        {
            "auc" => "AUC",
            "brier" => "Brier score",
            "calibration_slope" => "slope",
            _ => "observed/expected",
        };
}
