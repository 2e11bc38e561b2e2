using JointThReg.Analysis.Curves;
using JointThReg.Specification;

namespace JointThReg.Cli.Views;

/// <summary>Survival at a few chosen times.</summary>
internal static class SurvivalView
{
    private const int TimesAcross = 2;

    public static void Write(TextWriter output, IReadOnlyList<SurvivalCurve> curves, DataSpec data)
    {
        output.WriteLine();
        output.WriteWrapped(
            $"Probability of {(curves[0].Cause == "" ? "no event" : curves[0].Cause)} by {data.EventTimeLabel}: posterior mean (95% interval)",
            ""
        );
        var digits = new Rounding(-3);
        foreach (var columns in curves[0].Times.Index().Chunk(TimesAcross))
        {
            var table = new TerminalTable();
            table.Add(["", .. columns.Select(column => $"at {column.Item}")]);
            foreach (var curve in curves)
            {
                var cells = columns
                    .Select(column => curve.Survival[column.Index])
                    .Select(s => $"{digits.Plain(s.Mean)} {digits.PlainInterval(s.Lower, s.Upper)}");
                table.Add([$"{curve.Term} {curve.Level}", .. cells]);
            }
            table.Write(output);
        }
    }
}
