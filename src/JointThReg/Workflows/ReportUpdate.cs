using System.Text.Json.Nodes;
using JointThReg.Analysis.Checks;
using JointThReg.Analysis.Curves;
using JointThReg.Analysis.Verdicts;
using JointThReg.Data.Tables;
using JointThReg.Report;
using JointThReg.Specification;
using JointThReg.Storage;
using JointThReg.Storage.Tables;

namespace JointThReg.Workflows;

/// <summary>
/// Writes the checks, the findings and the report again into a finished fit. Each file, and last run.json, is replaced by one
/// rename, and no other file of the fit is touched: wherever this stops, the fit still opens.
/// </summary>
/// <param name="Notes">A sentence for each file of the user's that had to be renamed, and for a later run that is unfinished.</param>
internal sealed record ReportUpdate(PredictiveChecks Checks, ReportInput Input, IReadOnlyList<string> Notes)
{
    /// <param name="choose">Gives the options, from those that the folder's report last had.</param>
    public static ReportUpdate Run(
        string path,
        Func<ReportOptions, ModelSpec, ReportOptions> choose,
        CancellationToken cancellation
    )
    {
        // Opened first for its messages, and again once no other run can change it.
        FitFolder.Open(path);
        using var held = new StagedFolder(path, remedy: "Copy the fit to a place that you can write to.");
        var folder = FitFolder.Open(path);
        var runFile = Path.Combine(path, FitFiles.Run);
        var (run, manifest) = (File.ReadAllText(runFile), folder.Manifest);
        var options = choose(manifest.LastReport, folder.ReadModel());
        var staging = Directory.CreateDirectory(Path.Combine(held.Work, $"report-{Guid.NewGuid():N}"));
        try
        {
            var fit = folder.ReadFit();
            if ((options.CheckTimes ?? options.EffectTimes) is not null)
                fit.Cohort.RequireEvent("--at");
            var findings = FitFindings.Of(fit, !options.NoAssumptionChecks);
            var headline = new Headline(fit, findings, Paths(path));
            var (input, files) = (new ReportInput(fit, EventResults.Of(fit), headline), staging.FullName);
            if (fit.Cohort.ModelsEvent)
                FindingsTable.Of(fit, findings).WriteCsv(files, FitFiles.Findings);
            // The fits of earlier releases lack the numbers that the verdicts rest on.
            if (fit.Cohort.ModelsEvent && !folder.Lists(FitFiles.Effects))
                CurveTables.Effects(findings.Effects).WriteCsv(files, FitFiles.Effects);
            cancellation.ThrowIfCancellationRequested();
            var checks = FitReport.Write(files, input, options);
            var amended = Amend(run, files, options);
            cancellation.ThrowIfCancellationRequested();
            var notes = Replace(files, path, manifest);
            AtomicFile.WriteText(runFile, amended);
            return new(checks, input, folder.Notice is null ? notes : [folder.Notice, .. notes]);
        }
        finally
        {
            staging.Delete(recursive: true);
        }
    }

    /// <summary>How a page that is passed on names the files of the fit in this folder.</summary>
    public static FitPaths Paths(string folder) =>
        FitPaths.ByName(Inputs(File.ReadAllText(Path.Combine(folder, FitFiles.Run))), folder).WithoutPlace();

    private static bool Remakes(string name) => name == FitFiles.Findings || FitReport.Makes(name);

    /// <summary>run.json has them for the user, who may have taken them out.</summary>
    private static IEnumerable<InputFile> Inputs(string run) =>
        from input in (JsonNode.Parse(run)!["inputs"] as JsonArray ?? []).OfType<JsonObject>()
        where input["name"] is JsonValue
        select new InputFile($"{input["role"]}", $"{input["name"]}", "");

    /// <summary>Keeps every other key as it is, those of a later version too.</summary>
    private static string Amend(string text, string staging, ReportOptions options)
    {
        var run = JsonNode.Parse(text)!;
        var files = run["files"]!.AsObject();
        foreach (var name in files.Select(file => file.Key).Where(Remakes).ToList())
            files.Remove(name);
        foreach (var name in FitFiles.In(staging))
            files[name] = Manifest.Hash(Path.Combine(staging, name));
        run["report"] = Json.Of(options);
        return Json.Text(run);
    }

    private static IReadOnlyList<string> Replace(string staging, string target, Manifest manifest)
    {
        var earlier = manifest
            .Files.Keys.Where(name => Remakes(name) && manifest.Owns(target, name))
            .ToList();
        foreach (var name in earlier)
            if (File.Exists(Path.Combine(staging, name)))
                File.Move(Path.Combine(staging, name), Path.Combine(target, name), overwrite: true);
            else
                File.Delete(Path.Combine(target, name));
        // What is left is new, or has the name of a file that the user made or edited.
        return FileSwap.Run(staging, target, [], "");
    }
}
