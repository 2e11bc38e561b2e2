using JointThReg.Analysis.Prediction;

namespace JointThReg.Cli.Views;

internal static class PredictionView
{
    public static void Write(TextWriter output, IReadOnlyList<SubjectPrediction> predictions)
    {
        var (chances, times, three) = (new TerminalTable(1, 2, 3), new TerminalTable(1, 2), new Rounding(-3));
        chances.Add("id", "landmark", "horizon", "chance", "own chance, 95%");
        times.Add("id", "visits", "median", "own median, 95%", "event time, 95%");
        foreach (var one in predictions)
        {
            foreach (var (horizon, (chance, lower, upper)) in one.Survival)
                chances.Add(
                    one.Known.Id,
                    $"{one.Landmark:G6}",
                    $"{horizon:G6}",
                    three.Plain(chance),
                    three.PlainInterval(lower, upper)
                );
            var digits = Rounding.ForWidth(one.Median.Lower, one.Median.Upper);
            times.Add(
                one.Known.Id,
                $"{one.Known.Visits.Length}",
                digits.Plain(one.Median.Value),
                digits.PlainInterval(one.Median.Lower, one.Median.Upper),
                digits.PlainInterval(one.EventTime.Lower, one.EventTime.Upper)
            );
        }
        output.WriteLine("Chance of no event by the horizon");
        chances.Write(output);
        output.WriteLine();
        foreach (var (c, (cause, _)) in predictions[0].Incidence.Index())
        {
            var risks = new TerminalTable(1, 2);
            risks.Add("id", "horizon", "chance", "own chance, 95%");
            foreach (var one in predictions)
            foreach (var ((horizon, _), (chance, lower, upper)) in one.Survival.Zip(one.Incidence[c].Chances))
                risks.Add(
                    one.Known.Id,
                    $"{horizon:G6}",
                    three.Plain(chance),
                    three.PlainInterval(lower, upper)
                );
            output.WriteWrapped($"Chance of {cause}, before any other cause, by the horizon", "");
            risks.Write(output);
            output.WriteLine();
        }
        output.WriteLine("Time of the event");
        times.Write(output);
        output.WriteLine();
        output.WriteWrapped(
            "A subject's own chance and median are those that its true y0 and drift would give. Inf means that the event may never come."
        );
    }
}
