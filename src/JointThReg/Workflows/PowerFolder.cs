using JointThReg.Report;
using JointThReg.Report.Pages;
using JointThReg.Simulation.Study;
using JointThReg.Storage;
using JointThReg.Storage.Study;

namespace JointThReg.Workflows;

/// <summary>A folder with a study of each of several sizes, and the power that they show together.</summary>
internal sealed class PowerFolder : IDisposable
{
    private readonly string _path;
    private readonly PowerFile _plan;
    private readonly SortedList<int, StudyFolder> _bySize = [];

    private PowerFolder(string path, PowerFile plan, Func<int, StudyFolder> open)
    {
        (_path, _plan) = (path, plan);
        try
        {
            // One that has been started may refuse these settings, and no new one must then have taken them.
            foreach (
                var size in plan.Sizes.OrderBy(size => !Directory.Exists(PowerFile.FolderOf(path, size)))
            )
                _bySize.Add(size, open(size));
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>One for each size.</summary>
    public List<StudyFolder> Studies => [.. _bySize.Values];

    /// <param name="begin">Starts the study of one size in the folder that it is given, or goes on with it.</param>
    public static PowerFolder Begin(string path, PowerFile plan, Func<string, int, StudyFolder> begin)
    {
        WritableFolder.RequireName(path);
        var (hasFiles, held) = (WritableFolder.HasFiles(path), PowerFile.Read(path));
        if (hasFiles && held is null)
            throw UserFile.Refuse(
                path,
                "This folder is not empty and is not a jthr study of several sizes, so even --force will not replace it.",
                "Choose another with --out."
            );

        // A size may refuse these settings, and the earlier plan must then stay.
        WritableFolder.Try(path, () => (held ?? plan).Write(path));
        var folder = new PowerFolder(path, plan, size => begin(PowerFile.FolderOf(path, size), size));
        plan.Write(path);
        return folder;
    }

    /// <summary>Null if the folder has no such study.</summary>
    public static PowerFolder? Open(string path) =>
        PowerFile.Read(path) is { } plan
            ? new(path, plan, size =>
                PowerFile.FolderOf(path, size) is var own && StudyFile.Read(own) is not null
                    ? StudyFolder.Open(own)
                    : throw Unfit(path, $"The study of size {size} has not been started.")
            )
            : null;

    /// <param name="notes">Gets a sentence for each file of the user's that had to be renamed.</param>
    public PowerResults Finish(List<string> notes)
    {
        var first = Studies[0].Store.Study;
        foreach (var (size, study) in _plan.Sizes.Zip(Studies.Select(one => one.Store.Study)))
            if (
                study.Settings["size"] != $"{size}"
                || study.Settings.Without("size").ChangesFrom(first.Settings.Without("size")) is not null
                || !(study.Includes(first) && first.Includes(study))
            )
                throw Unfit(_path, $"The study of size {size} has other settings than the rest.");

        var bySize = Studies.ConvertAll(study => study.Finish());
        notes.AddRange(Studies.SelectMany(study => study.Notes));
        if (bySize.SelectMany(methods => methods).All(method => method.WithDraws == 0))
            throw new EngineException(
                $"No replicate could be fitted. The first: {bySize[0][0].Replicates[0].Error}"
            );
        var results = new PowerResults(
            first.Design,
            _plan.Power,
            [.. PowerCurve.Of([.. _plan.Sizes], first.Truths, bySize)],
            [
                .. from one in _plan.Sizes.Zip(bySize)
                from method in one.Second
                from warning in method.Warnings
                select $"Size {one.First}, {warning}",
            ]
        );
        var files = new ResultFiles(_path, notes);
        Directory.CreateDirectory(Path.Combine(_path, Page.FiguresFolder));
        foreach (var (name, text) in PowerReport.Of(results).Files)
            files.Write(name, text);
        files.Write("sample_size.csv", PowerTables.SampleSize(results).ToCsv());
        files.Write("power.csv", PowerTables.Power(results).ToCsv());
        return results;
    }

    public void Dispose() => Studies.ForEach(study => study.Dispose());

    private static InputException Unfit(string path, string message) =>
        UserFile.Refuse(path, message, "Run the whole study's command again; it does only what is left.");
}
