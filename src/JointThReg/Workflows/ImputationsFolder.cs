using JointThReg.Storage;

namespace JointThReg.Workflows;

/// <summary>The folder of stacked imputations' fits, held for one run or for one copy's. Each copy's fit is an ordinary one.</summary>
internal sealed class ImputationsFolder : IDisposable
{
    private readonly FolderLock _lock;

    /// <param name="copy">Null for a run that needs the folder to itself.</param>
    public ImputationsFolder(string path, int? copy = null)
    {
        WritableFolder.RequireName(path);
        if (WritableFolder.HasFiles(path) && ImputationsFile.Read(path) is null)
            throw UserFile.Refuse(
                path,
                "This folder is not empty and does not hold the fits of stacked imputations, so even --force will not replace it.",
                WritableFolder.Remedy
            );
        Name = path;
        _lock = WritableFolder.Try(path, () =>
            new FolderLock(
                Path.Combine(path, FolderLock.Hidden),
                copy is { } own ? ImputationsFile.FolderOf(own) : null,
                path
            )
        );
    }

    public string Name { get; }

    /// <summary>A sentence for each file of the user's that had to be renamed, and for fits that are left over.</summary>
    public List<string> Notes { get; } = [];

    public string FolderOf(int copy) => Path.Combine(Name, ImputationsFile.FolderOf(copy));

    /// <summary>Records which fits the folder is to hold.</summary>
    /// <param name="plans">One for each copy.</param>
    public void Begin(string column, IEnumerable<FitPlan> plans, bool resume, bool force, bool isDryRun)
    {
        var (plan, earlier) = (
            new ImputationsFile(column, [.. plans.Select(own => own.Fixed.Fingerprint)]),
            ImputationsFile.Read(Name)
        );
        if (earlier is not null && !force)
        {
            if (!earlier.Fits.SequenceEqual(plan.Fits))
                throw Differs();
            if (!resume && Manifest.Read(FolderOf(1)) is not null)
                throw UserFile.Refuse(
                    Name,
                    "This folder already holds fits of these imputations.",
                    "Choose another with --out, replace them with --force, or go on with --resume."
                );
            return;
        }
        if (earlier is not null && isDryRun)
            throw UserFile.Refuse(
                Name,
                "--force would give up the folder's pooled results, and a dry run gives nothing up.",
                WritableFolder.Remedy
            );
        // The pooled tables must never stand beside other fits than their own.
        new ResultFiles(Name, Notes).Clear();
        plan.Write(Name);
        if (earlier?.Fits.Count > plan.Fits.Count)
            Notes.Add(
                $"The folders after {ImputationsFile.FolderOf(plan.Fits.Count)} are of the earlier run, and are not pooled."
            );
    }

    /// <summary>Refuses a copy's fit that is not the one recorded.</summary>
    public void Join(int copy, FitPlan plan)
    {
        if (ImputationsFile.Read(Name)!.Fits.ElementAtOrDefault(copy - 1) != plan.Fixed.Fingerprint)
            throw Differs();
    }

    public void Dispose() => _lock.Dispose();

    private InputException Differs() =>
        UserFile.Refuse(
            Name,
            "This folder is for fits of other imputations, or with another model, seed, engine or version of jthr.",
            "Give the same data and options, choose another --out, or fit every copy anew with --force."
        );
}
