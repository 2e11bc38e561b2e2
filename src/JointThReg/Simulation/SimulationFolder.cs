using JointThReg.Common;
using JointThReg.Specification;

namespace JointThReg.Simulation;

/// <summary>Where a synthetic cohort goes. Other files in the folder are never touched.</summary>
internal sealed class SimulationFolder
{
    public const string Data = "data.csv";
    public const string Model = "data.toml";
    public const string Truth = "truth.csv";
    public const string SubjectTruth = "truth_subjects.csv";

    /// <summary>The data last, so that a folder which has it has the rest.</summary>
    private static readonly string[] _files = [Truth, SubjectTruth, Model, Data];

    private readonly string _path;
    private readonly bool _force;

    /// <summary>Refuses at once, before any work, a place where writing would destroy something.</summary>
    public SimulationFolder(string path, bool force)
    {
        (_path, _force) = (path, force);
        if (string.IsNullOrWhiteSpace(path))
            throw new InputException("The output folder has no name.", "Give one after --out.");
        for (var above = Path.GetFullPath(path); above is not null; above = Path.GetDirectoryName(above))
            if (File.Exists(above))
                throw UserFile.Refuse(above, "This is a file, not a folder.", "Choose another --out.");
        foreach (var file in _files.Reverse().Select(name => Path.Combine(path, name)))
        {
            if (Directory.Exists(file))
                throw UserFile.Refuse(file, "This is a folder, not a file.", "Choose another --out.");
            if (Path.Exists(file) && !force)
                throw UserFile.Refuse(
                    file,
                    "The file exists.",
                    "Choose another --out, or add --force to replace it."
                );
        }
    }

    /// <summary>Earlier files stay as they are until all the new ones are whole.</summary>
    public void Write(Design design, long seed, SimulatedCohort simulated, CancellationToken cancellation)
    {
        cancellation.ThrowIfCancellationRequested();
        var staging = Directory.CreateDirectory(Path.Combine(_path, $".partial-{Path.GetRandomFileName()}"));
        try
        {
            var origin =
                $"design {Path.GetFileName(design.Name)}, size {simulated.Subjects.Count}, seed {seed}";
            File.WriteAllText(
                Staged(Model),
                $"# The model of the synthetic cohort in {Data}: {SafeText.ForTerminal(origin)}.\n\n"
                    + ModelFile.Write(design.Spec)
            );
            SimulationTables.WriteData(Staged(Data), simulated);
            SimulationTables.WriteTruth(Staged(Truth), simulated);
            SimulationTables.WriteSubjects(Staged(SubjectTruth), simulated);

            cancellation.ThrowIfCancellationRequested();
            foreach (var name in _files)
                File.Move(Staged(name), Path.Combine(_path, name), overwrite: _force);
        }
        finally
        {
            staging.Delete(recursive: true);
        }

        string Staged(string name) => Path.Combine(staging.FullName, name);
    }
}
