using JointThReg.Simulation.Study;
using JointThReg.Specification;

namespace JointThReg.Storage.Study;

/// <summary>A study's plan and the replicates that have ended, a file for each.</summary>
internal sealed class ReplicateStore(string folder, StudyFile study)
{
    public const string DesignFile = "design.toml";
    private const string Remedy = "Delete it, and run the study again to make it anew.";

    private readonly string _replicates = Path.Combine(folder, "replicates");
    private readonly string _fingerprint = study.Settings.Fingerprint;

    public string Folder => folder;

    public StudyFile Study => study;

    /// <summary>study.json comes first, so that a folder with anything of ours in it is known for a study.</summary>
    /// <param name="notes">Gets a sentence if the copy of the design was edited.</param>
    public void Begin(string design, List<string> notes)
    {
        Directory.CreateDirectory(folder);
        if (
            Path.Combine(folder, DesignFile) is var path
            && File.Exists(path)
            && File.ReadAllText(path) is var text
            && text != design
            && RunIdentity.Hash(text) != StudyFile.Read(folder)?.Settings["design"]
        )
            ResultFiles.SetAside(folder, DesignFile, notes);
        AtomicFile.WriteText(Path.Combine(folder, StudyFile.Name), Json.Text(study));
        AtomicFile.WriteText(Path.Combine(folder, DesignFile), design);
        Directory.CreateDirectory(_replicates);
    }

    public void Add(Replicate replicate) =>
        AtomicFile.WriteText(
            PathOf(replicate.Number, replicate.Method),
            Json.Text(replicate with { Study = _fingerprint, Seconds = Math.Round(replicate.Seconds, 3) })
        );

    public bool Has(int number, FitMethod method) => File.Exists(PathOf(number, method));

    public bool IsEmpty => !Stored().Any();

    /// <summary>Null if it has not ended.</summary>
    public Replicate? Find(int number, FitMethod method)
    {
        var path = PathOf(number, method);
        if (JsonFile.Read<Replicate>(path, Remedy) is not { } replicate)
            return null;
        if (replicate.Study != _fingerprint)
            throw Refusal("This replicate is from a study with another design or other options.");
        return (replicate.Number, replicate.Method) == (number, method)
            ? replicate
            : throw Refusal("This file holds another replicate than its name says.");

        InputException Refusal(string message) => UserFile.Refuse(path, message, Remedy);
    }

    /// <summary>How many replicates are stored beyond those of the plan, from a run that asked for more.</summary>
    public int Unplanned() => Stored().Count() - study.Pieces.Count(piece => Has(piece.Number, piece.Method));

    /// <summary>Takes another study's place. This one stays whole, so that a copy which is cut short can be done again.</summary>
    public void CopyOver(string target, List<string> notes)
    {
        var copy = new ReplicateStore(target, study);
        foreach (var path in copy.Stored())
            File.Delete(path);
        copy.Begin(File.ReadAllText(Path.Combine(folder, DesignFile)), notes);
        foreach (var path in Stored())
            AtomicFile.Copy(path, Path.Combine(copy._replicates, Path.GetFileName(path)));
    }

    private IEnumerable<string> Stored() =>
        Directory.Exists(_replicates)
            ? FitMethods.Names.SelectMany(method =>
                Directory
                    .GetFiles(_replicates, $"*-{method}.json")
                    .Where(path =>
                        Path.GetFileName(path)[..^$"-{method}.json".Length] is [_, _, _, _, ..] number
                        && number.All(char.IsAsciiDigit)
                    )
            )
            : [];

    private string PathOf(int number, FitMethod method) =>
        Path.Combine(_replicates, $"{number:D4}-{method.Name()}.json");
}
