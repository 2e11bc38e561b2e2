using System.Text.RegularExpressions;
using JointThReg.Files;
using JointThReg.Simulation.Study;
using JointThReg.Storage;
using JointThReg.Storage.Study;
using JointThReg.Workflows;

namespace JointThReg.Tests.Storage;

public sealed class JsonFileTests
{
    private const string Run = "format-2/fit/run.json";
    private const string Plan = "checkpoints-1/piece/unfinished.jthr/plan.json";
    private const string Study = "study-1/study/study.json";
    private const string Replicate = "study-1/study/replicates/0001-joint.json";

    [Theory]
    [InlineData(Plan)]
    [InlineData(Study)]
    [InlineData(Replicate)]
    public void A_stored_file_is_written_again_letter_for_letter(string name) =>
        Assert.Equal(File.ReadAllText(Repo.Reference(name)), Json.Text(Read(Repo.Reference(name))));

    [Theory]
    [InlineData(Run, "\"seed\"", "\"lost\"")]
    [InlineData(Run, "\"failed\"", "\"lost\"")]
    [InlineData(Run, "\"tsme\"", "\"other\"")]
    [InlineData(Run, "\"tsme\"", "null")]
    [InlineData(Run, "\"chains\": 2", "\"chains\": \"two\"")]
    [InlineData(Run, "\"target_ess\": 400", "\"target_ess\": null")]
    [InlineData(Run, "\"warnings\": [", "\"warnings\": [null,")]
    [InlineData(Run, "\"log y0: intercept\"", "null")]
    [InlineData(Run, "\"files\"", "\"files\": null, \"lost\"")]
    [InlineData(Run, "\"files\"", "\"report\": { \"check_times\": null }, \"files\"")]
    [InlineData(Plan, "jthr-plan", "another")]
    [InlineData(Plan, "\"engine\"", "\"lost\"")]
    [InlineData(Plan, "\"settings\"", "\"settings\": null, \"lost\"")]
    [InlineData(Plan, "\"title_rows\"", "\"lost\"")]
    [InlineData(Study, "\"replicates\": 2", "\"replicates\": 0")]
    [InlineData(Study, "\"truth\": [", "\"truth\": [null,")]
    [InlineData(Study, "\"size\"", "\"lost\"")]
    [InlineData(Replicate, "\"converged\"", "\"lost\"")]
    [InlineData(Replicate, "\"q50\"", "\"lost\"")]
    public void A_lost_key_or_a_wrong_value_is_damage(string name, string whole, string damaged)
    {
        using var folder = new TempFolder();
        var path = folder.Write(
            Path.GetFileName(name),
            File.ReadAllText(Repo.Reference(name)).Replace(whole, damaged)
        );

        Assert.StartsWith(
            $"{path}: This file is damaged.",
            Assert.Throws<InputException>(() => Read(path)).Message
        );
    }

    private static object Read(string path) =>
        Path.GetFileName(path) switch
        {
            "run.json" => Manifest.Read(Path.GetDirectoryName(path)),
            "plan.json" => FitPlan.Read(path),
            "study.json" => StudyFile.Read(Path.GetDirectoryName(path)),
            _ => JsonFile.Read<Replicate>(path, "Delete it."),
        };
}
