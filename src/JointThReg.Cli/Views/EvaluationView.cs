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
        Folds folds,
        IReadOnlyList<CrossValidation> models,
        IReadOnlyList<HorizonScores> scores
    )
    {
        var digits = new Rounding(-3);
        output.WriteLine(folds.IsExternal ? "External validation" : $"{folds.Count}-fold cross-validation");
        output.WriteWrapped(Counts(plan));
        foreach (var one in scores)
        {
            var (cases, controls, open) = plan.Counts(one.Horizon, one.Target.Cause);
            output.WriteLine();
            output.WriteWrapped(
                $"By {one.Horizon}: {cases:N0} with {one.Target.Event}, {controls:N0} without, {plan.AtRisk.Length - cases - controls - open:N0} censored"
                    + (open > 0 ? $", {open:N0} with an interval that leaves it open" : ""),
                ""
            );
            var rows = one.Measures.ToLookup(row => row.Model);
            WriteTable(models.Select(model => (model.Model, model.Model)));
            output.WriteLine();
            WriteTable(
                models
                    .Skip(1)
                    .Select(model =>
                        ($"{models[0].Model} - {model.Model}", HorizonScores.DifferenceFrom(model.Model))
                    )
            );

            void WriteTable(IEnumerable<(string Heading, string Model)> columns)
            {
                var table = new TerminalTable();
                table.Add(["", .. columns.Select(column => column.Heading)]);
                foreach (
                    var measure in columns
                        .SelectMany(column => rows[column.Model])
                        .GroupBy(row => row.Measure, row => row.Score)
                )
                    table.Add([
                        Label(measure.Key),
                        .. measure.Select(score =>
                            $"{digits.Plain(score.Value)} {digits.PlainInterval(score.Lower, score.Upper)}"
                        ),
                    ]);
                table.Write(output);
            }
        }
        output.WriteLine();
        output.WriteWrapped(
            "cox is a Cox model of those at risk at the landmark, on the markers' last values and the covariates. "
                + "Weighted for censoring. The 95% intervals resample the subjects and hold the fits fixed. Calibrated risks have a slope and an observed/expected of 1."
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
