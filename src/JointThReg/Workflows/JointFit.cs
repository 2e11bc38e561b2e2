using JointThReg.Data;
using JointThReg.Fitting;
using JointThReg.Likelihood.Marginal;
using JointThReg.Model.Parameters;
using JointThReg.Specification;
using JointThReg.Storage;

namespace JointThReg.Workflows;

/// <summary>A fit folder whose draws give the distribution of a subject's data, as those of a two-stage fit do not.</summary>
internal sealed class JointFit
{
    private readonly FitFolder _folder;

    public JointFit(string path, string command)
    {
        _folder = FitFolder.Open(path);
        if (_folder.Method != FitMethod.Joint)
            throw UserFile.Refuse(
                path,
                $"This is a two-stage fit ({_folder.Method.Name()}), and {command} needs the joint model's draws.",
                "Fit again without --method."
            );
        Cohort = _folder.ReadCohort();
    }

    public string Name => _folder.Folder;

    public Cohort Cohort { get; }

    public bool Converged => !_folder.Failed;

    /// <summary>The fit's own, each after its name.</summary>
    public IEnumerable<string> Warnings =>
        _folder.Warnings.Select(warning => $"{Name}: {warning}").Prepend(_folder.Notice).OfType<string>();

    /// <summary>The posterior mean of every parameter.</summary>
    public Population ReadMeans() => new PopulationDraws(new ModelShape(Cohort), _folder.ReadChains()).Mean();

    /// <summary>With at most this many draws, evenly spaced.</summary>
    public FittedModel Read(int draws) =>
        new(Cohort, new PopulationDraws(new ModelShape(Cohort), _folder.ReadChains()).Thin(draws));
}
