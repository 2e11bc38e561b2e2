namespace JointThReg.Storage.Sensitivity;

/// <summary>Keeps a fit folder from holding verdicts on draws that it no longer has.</summary>
internal static class StaleSensitivity
{
    /// <summary>The user's own files stay, and so do the stored analyses while the model and data are the same.</summary>
    /// <returns>A sentence for each thing that was removed or renamed.</returns>
    public static List<string> Remove(string fitFolder)
    {
        var (folder, fit) = (Path.Combine(fitFolder, FitFiles.Sensitivity), Manifest.Read(fitFolder));
        var notes = new List<string>();
        try
        {
            if (SensitivityFile.Read(folder) is not { } file || file.Describes(fit))
                return notes;
            if (new ResultFiles(folder, notes).Clear())
                notes.Add(
                    $"The results in {FitFiles.Sensitivity}/ were of the earlier fit, and are removed; 'jthr sensitivity' makes them anew."
                );
            (file with { Finished = false }).Write(folder);
            if (!file.SharesCohortWith(fit))
                RefitStore.Clear(folder);
            RemoveIfBare(folder);
        }
        catch (Exception exception)
            when (exception is InputException or IOException or UnauthorizedAccessException)
        {
            // What cannot be read or tidied must not stop the fit, nor pass for the new fit's.
            var kept = FileSwap.FreeName(folder);
            Directory.Move(folder, kept);
            notes.Add(
                $"{FitFiles.Sensitivity}/ was of the earlier fit, and was kept as {Path.GetFileName(kept)}."
            );
        }
        return notes;
    }

    private static void RemoveIfBare(string folder)
    {
        if (Path.Combine(folder, FolderLock.Hidden) is var locks && Directory.Exists(locks))
            FolderLock.Remove(locks);
        if (FitFiles.In(folder).SequenceEqual([SensitivityFile.Name]))
            Directory.Delete(folder, recursive: true);
    }
}
