using System.Text.Json;
using System.Text.Json.Nodes;
using JointThReg.Files;
using JointThReg.Simulation.Study;
using JointThReg.Specification;
using JointThReg.Storage.Tables;

namespace JointThReg.Storage.Study;

/// <summary>One method's result on one replicate, as JSON. Its keys are spelt out, as they are the format.</summary>
internal static class ReplicateFile
{
    public static string Name(int number, FitMethod method) => $"{number:D4}-{method.Name()}.json";

    /// <param name="fingerprint">Of the study's settings, so that another study's replicate cannot pass for this one's.</param>
    public static string Text(Replicate replicate, string fingerprint) =>
        Json.Text(
            new JsonObject
            {
                ["study"] = fingerprint,
                ["replicate"] = replicate.Number,
                ["method"] = replicate.Method.Name(),
                ["seed"] = replicate.Seed,
                ["error"] = replicate.Error,
                ["converged"] = replicate.Converged,
                ["runaway"] = replicate.RanAway,
                ["max_rhat"] = Json.Number(replicate.MaxRhat),
                ["min_ess"] = Json.Number(replicate.MinEss),
                ["divergences"] = replicate.Divergences,
                ["seconds"] = Math.Round(replicate.Seconds, 3),
                ["warnings"] = Json.Of(replicate.Warnings),
                ["estimates"] = new SummaryTable(
                    replicate.Estimates,
                    new Dictionary<string, string>()
                ).ToJson(labelled: false),
            }
        );

    public static (Replicate Replicate, string Fingerprint) Parse(JsonElement file) =>
        (
            new Replicate(
                file.GetProperty("replicate").GetInt32(),
                FitMethods.Parse(file.GetProperty("method").GetString()) ?? throw new FormatException(),
                file.GetProperty("seed").GetInt64()
            )
            {
                Error = file.GetProperty("error").GetString(),
                Converged = file.GetProperty("converged").GetBoolean(),
                RanAway = file.GetProperty("runaway").GetBoolean(),
                MaxRhat = file.Number("max_rhat"),
                MinEss = file.Number("min_ess"),
                Divergences = file.GetProperty("divergences").GetInt32(),
                Seconds = file.Number("seconds"),
                Warnings = file.Texts("warnings"),
                Estimates = [.. file.GetProperty("estimates").EnumerateArray().Select(SummaryTable.FromJson)],
            },
            file.GetProperty("study").ToString()
        );
}
