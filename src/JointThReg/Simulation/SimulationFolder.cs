using JointThReg.Specification;

namespace JointThReg.Simulation;

/// <summary>Where a synthetic cohort goes. Other files in the folder are never touched.</summary>
/// <param name="withTrueModel">For a design with a <see cref="Design.TrueSpec"/>.</param>
/// <param name="withDesign">For a design of which the user has no file.</param>
internal sealed class SimulationFolder(
    string path,
    bool force,
    bool withTrueModel = false,
    bool withDesign = false
)
{
    public const string Data = "data.csv";
    public const string Model = "data.toml";
    public const string Truth = "truth.csv";
    public const string SubjectTruth = "truth_subjects.csv";
    public const string TrueModel = "truth.toml";
    public const string DesignText = "design.toml";

    private readonly FileSet _files = new(
        path,
        force,
        [
            .. new[]
            {
                Data,
                Model,
                withTrueModel ? TrueModel : null,
                withDesign ? DesignText : null,
                SubjectTruth,
                Truth,
            }.OfType<string>(),
        ]
    );

    /// <inheritdoc cref="FileSet.Spare"/>
    public void Spare(string input) => _files.Spare(input);

    public void Write(Design design, long seed, SimulatedCohort simulated, CancellationToken cancellation)
    {
        var origin = $"design {Path.GetFileName(design.Name)}, size {simulated.Subjects.Count}, seed {seed}";
        _files.Write(WriteInto, cancellation);

        void WriteInto(string folder)
        {
            var cohort = $"the synthetic cohort in {Data}: {SafeText.ForTerminal(origin)}.\n";
            File.WriteAllText(
                Path.Combine(folder, withTrueModel ? TrueModel : Model),
                $"# The model of {cohort}\n{ModelFile.Write(design.WithTrueSpec().Spec)}"
            );
            if (withTrueModel)
                File.WriteAllText(
                    Path.Combine(folder, Model),
                    $"# A model that is too plain, on purpose, for {cohort}"
                        + $"# {Truth} has the variables of {TrueModel}, not those of this model.\n\n"
                        + ModelFile.Write(design.Spec)
                );
            if (withDesign)
                File.WriteAllText(Path.Combine(folder, DesignText), design.Text);
            SimulationTables.WriteData(Path.Combine(folder, Data), simulated);
            SimulationTables.WriteTruth(Path.Combine(folder, Truth), simulated);
            SimulationTables.WriteSubjects(Path.Combine(folder, SubjectTruth), simulated);
        }
    }
}
