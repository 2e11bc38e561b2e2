using JointThReg.Analysis.Curves;
using JointThReg.Files;

namespace JointThReg.Storage.Tables;

/// <summary>median_times.csv and survival_curves.csv.</summary>
internal static class CurveTables
{
    public static IReadOnlyList<string> MedianHeader { get; } =
    ["term", "level", "value", "mean", "q2.5", "q97.5", "finite_share"];

    public static void Write(string folder, EventResults results)
    {
        WriteMedians(Path.Combine(folder, FitFiles.MedianTimes), results.Medians);
        WriteCurves(Path.Combine(folder, FitFiles.SurvivalCurves), results.Curves);
    }

    public static IEnumerable<object?[]> MedianRows(IReadOnlyList<TermMedians> medians)
    {
        foreach (var (term, levels, differences) in medians)
        foreach (var (level, value, time, finiteShare) in levels.Concat(differences))
            yield return [term.Term, level, value, time.Mean, time.Lower, time.Upper, finiteShare];
    }

    private static void WriteMedians(string path, IReadOnlyList<TermMedians> medians)
    {
        using var csv = new CsvTableWriter(path, MedianHeader);
        foreach (var row in MedianRows(medians))
            csv.WriteRow(row);
    }

    private static void WriteCurves(string path, IReadOnlyList<SurvivalCurve> curves)
    {
        using var csv = new CsvTableWriter(path, ["term", "level", "time", "mean", "q2.5", "q97.5"]);
        foreach (var curve in curves)
        foreach (var (time, survival) in curve.Times.Zip(curve.Survival))
            csv.WriteRow(curve.Term, curve.Level, time, survival.Mean, survival.Lower, survival.Upper);
    }
}
