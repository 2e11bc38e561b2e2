using JointThReg.Analysis;
using JointThReg.Common;

namespace JointThReg.Output;

/// <summary>median_times.csv and survival_curves.csv.</summary>
internal static class CurveTables
{
    public static void Write(string folder, EventResults results)
    {
        WriteMedians(Path.Combine(folder, FitFiles.MedianTimes), results.Medians);
        WriteCurves(Path.Combine(folder, FitFiles.SurvivalCurves), results.Curves);
    }

    private static void WriteMedians(string path, IReadOnlyList<TermMedians> medians)
    {
        using var csv = new CsvTableWriter(
            path,
            ["term", "level", "value", "mean", "q2.5", "q97.5", "finite_share"]
        );
        foreach (var (term, levels, differences) in medians)
        foreach (var (level, value, time, finiteShare) in levels.Concat(differences))
            csv.WriteRow(term.Term, level, value, time.Mean, time.Lower, time.Upper, finiteShare);
    }

    private static void WriteCurves(string path, IReadOnlyList<SurvivalCurve> curves)
    {
        using var csv = new CsvTableWriter(path, ["term", "level", "time", "mean", "q2.5", "q97.5"]);
        foreach (var curve in curves)
        foreach (var (time, survival) in curve.Times.Zip(curve.Survival))
            csv.WriteRow(curve.Term, curve.Level, time, survival.Mean, survival.Lower, survival.Upper);
    }
}
