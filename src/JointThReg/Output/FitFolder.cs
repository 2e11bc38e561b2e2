using JointThReg.Analysis;
using JointThReg.Common;
using JointThReg.Draws;
using JointThReg.Input;
using JointThReg.Sampling;
using JointThReg.Simulation.TwoStage;
using JointThReg.Specification;

namespace JointThReg.Output;

/// <summary>
/// Reads a fit folder, wherever it has been moved. Each file is read only when asked for, so that summaries work
/// without the participant-level files, and only if it is still as the fit wrote it.
/// </summary>
internal sealed class FitFolder
{
    private readonly string _path;
    private readonly Manifest _manifest;

    private FitFolder(string path, Manifest manifest) => (_path, _manifest) = (path, manifest);

    public FitMethod Method => _manifest.Method;

    /// <summary>The first stage of a two-stage fit did not converge, which the draws of the second cannot show.</summary>
    public bool FirstStageFailed => _manifest.FirstStageFailed;

    public double TargetEss => _manifest.TargetEss;

    public double TargetRhat => _manifest.TargetRhat;

    /// <summary>By variable.</summary>
    public IReadOnlyDictionary<string, string> Labels => _manifest.Labels;

    /// <summary>Every warning that the fit gave.</summary>
    public IReadOnlyList<string> Warnings => _manifest.Warnings;

    public static FitFolder Open(string path)
    {
        if (Directory.Exists(path) && Manifest.Read(path) is { } manifest)
            return new FitFolder(path, manifest);
        var message =
            Directory.Exists(path) ? $"This is not a fit folder: it has no {FitFiles.Run} written by jthr."
            : File.Exists(path) ? "This is a file, not a fit folder."
            : "There is no such file or folder.";
        throw new InputException(
            new Problem(message, "Give the folder that 'jthr fit' wrote.") { File = path }
        );
    }

    public ModelSpec ReadModel() => Read(FitFiles.Model, path => ModelFile.Read(path));

    /// <summary>The cohort that the draws belong to: for a two-stage fit, that of its second stage.</summary>
    public Cohort ReadCohort() =>
        Read(FitFiles.Cohort, path =>
            CohortFile.Read(path, Method == FitMethod.Joint ? ReadModel() : Methods.SecondSpec(ReadModel()))
        );

    public IReadOnlyList<ChainDraws> ReadChains() =>
        [
            .. Enumerable
                .Range(1, _manifest.Chains)
                .Select(id => Read(FitFiles.Chain(id), path => StanCsvReader.Read(path, id))),
        ];

    public SubjectPosterior ReadSubjects() => Read(FitFiles.SubjectDraws, SubjectDrawsFile.Read);

    private T Read<T>(string name, Func<string, T> read)
    {
        var path = Path.Combine(_path, name);
        if (!File.Exists(path))
            throw Damaged("This file of the fit is missing.");
        if (!_manifest.Owns(_path, name))
            throw Damaged("This file has changed since the fit wrote it.");
        try
        {
            return read(path);
        }
        catch (Exception exception)
            when (exception is InvalidDataException or EndOfStreamException or FormatException)
        {
            throw Damaged("This file is damaged.");
        }

        InputException Damaged(string message) =>
            new(new Problem(message, "Restore it from a copy, or fit again.") { File = path });
    }
}
