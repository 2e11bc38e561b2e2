using JointThReg.Analysis;
using JointThReg.Common;

namespace JointThReg.Output;

/// <summary>median_times.csv and survival_curves.csv.</summary>
internal static class CurveTables
{
    /// <summary>Throws if the two tables may not be written into this folder, which is not a fit's.</summary>
    public static void CheckTarget(string folder, bool force)
    {
        if (string.IsNullOrWhiteSpace(folder))
            throw new InputException("The name of the output folder is empty.", "Give a name.");
        if (File.Exists(folder))
            throw Refusal(folder, "This is a file, not a folder.", "Choose another name with --out.");
        if (Manifest.Read(folder) is not null)
            throw Refusal(
                folder,
                "This folder holds a fit, whose own curves stay as they are.",
                "Choose another with --out."
            );
        foreach (var name in (string[])[FitFiles.MedianTimes, FitFiles.SurvivalCurves])
            if (!force && Path.Combine(folder, name) is var path && Path.Exists(path))
                throw Refusal(
                    path,
                    "This file exists.",
                    "Choose another folder with --out, or replace it with --force."
                );

        static InputException Refusal(string path, string message, string remedy) =>
            new(new Problem(message, remedy) { File = path });
    }

    public static void Write(string folder, EventResults results)
    {
        Directory.CreateDirectory(folder);
        WriteWhole(Path.Combine(folder, FitFiles.MedianTimes), path => WriteMedians(path, results.Medians));
        WriteWhole(Path.Combine(folder, FitFiles.SurvivalCurves), path => WriteCurves(path, results.Curves));
    }

    private static void WriteWhole(string path, Action<string> write)
    {
        var partial = $"{path}.{Environment.ProcessId}.partial";
        try
        {
            write(partial);
            File.Move(partial, path, overwrite: true);
        }
        finally
        {
            File.Delete(partial);
        }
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
