using JointThReg.Specification;

namespace JointThReg.Simulation;

/// <summary>Where a synthetic cohort goes. Other files in the folder are never touched.</summary>
internal sealed class SimulationFolder(string path, bool force)
{
    public const string Data = "data.csv";
    public const string Model = "data.toml";
    public const string Truth = "truth.csv";
    public const string SubjectTruth = "truth_subjects.csv";

    private readonly FileSet _files = new(path, force, Data, Model, SubjectTruth, Truth);

    public void Write(Design design, long seed, SimulatedCohort simulated, CancellationToken cancellation)
    {
        var origin = $"design {Path.GetFileName(design.Name)}, size {simulated.Subjects.Count}, seed {seed}";
        _files.Write(WriteInto, cancellation);

        void WriteInto(string folder)
        {
            File.WriteAllText(
                Path.Combine(folder, Model),
                $"# The model of the synthetic cohort in {Data}: {SafeText.ForTerminal(origin)}.\n\n"
                    + ModelFile.Write(design.Spec)
            );
            SimulationTables.WriteData(Path.Combine(folder, Data), simulated);
            SimulationTables.WriteTruth(Path.Combine(folder, Truth), simulated);
            SimulationTables.WriteSubjects(Path.Combine(folder, SubjectTruth), simulated);
        }
    }
}
