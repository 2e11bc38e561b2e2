namespace JointThReg.Data.Tables;

/// <summary>Its properties are keys of run.json and plan.json.</summary>
/// <param name="Role">"data", "subjects" or "model".</param>
/// <param name="Name">Without its folder, which can say who ran the fit and where.</param>
/// <param name="Sha256">Of the file's bytes, in lower-case hexadecimal.</param>
internal sealed record InputFile(string Role, string Name, string Sha256)
{
    /// <summary>Null unless the file is a workbook.</summary>
    public string? Sheet { get; init; }

    /// <summary>Rows above the header that are not empty.</summary>
    public int TitleRows { get; init; }

    /// <summary>Cells that were emptied because the user named their code as missing.</summary>
    public int CellsWithMissingCode { get; init; }

    public static InputFile Of(string role, string path, Stream bytes)
    {
        bytes.Position = 0;
        var hash = System.Security.Cryptography.SHA256.HashData(bytes);
        return new InputFile(role, Path.GetFileName(path), Convert.ToHexStringLower(hash));
    }
}
