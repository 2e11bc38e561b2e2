using JointThReg.Analysis.Comparison;

namespace JointThReg.Cli.Views;

internal static class ComparisonView
{
    public static void Write(TextWriter output, IReadOnlyList<RankedFit> standings)
    {
        foreach (var part in standings.GroupBy(one => one.Scores.Part))
        {
            output.WriteLine(
                part.Key == FitScores.Joint ? "Joint: all of a subject's data" : "Event, given the markers"
            );
            var table = new TerminalTable(1, 2, 3, 4, 5, 6, 7);
            table.Add(
                "fit",
                "LOO (SE)",
                "difference (SE)",
                "p",
                "WAIC (SE)",
                "difference (SE)",
                "high k",
                "MC error"
            );
            foreach (var one in part)
            {
                var isBest = ReferenceEquals(one.Scores, one.Best);
                table.Add(
                    one.Scores.Fit,
                    WithSe(one.Loo),
                    !one.Scores.Converged ? "not converged"
                        : isBest ? "best"
                        : WithSe(one.LooDifference),
                    $"{one.Sum(score => score.LooParameters).Value:F1}",
                    WithSe(one.Waic),
                    isBest || !one.Scores.Converged ? "" : WithSe(one.WaicDifference),
                    $"{one.Scores.Unreliable.Count}",
                    $"{one.Error:F2}"
                );
            }
            table.Write(output);
            output.WriteLine();
        }
        output.WriteWrapped(
            "Both are expected log predictive densities, summed over subjects: higher is better. A difference within about two of its SEs, or under 4, decides little."
        );
        if (standings.Where(one => one.Best.Converged).DistinctBy(one => one.Best.Fit).Count() > 1)
            output.WriteWrapped(
                "The two parts favour different fits. The joint part is mostly the markers' own fit, so choose by it how to model them; whether a term helps to explain the event is the event part's question."
            );
    }

    private static string WithSe(Total total) => $"{total.Value:F1} ({total.Se:F1})";
}
