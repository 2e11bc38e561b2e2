using JointThReg.Data.Tables;

namespace JointThReg.Storage;

/// <summary>An <see cref="InputFile"/> under the keys that run.json and plan.json give it.</summary>
internal sealed record InputJson(
    string Role,
    string Name,
    string Sha256,
    string? Sheet,
    int TitleRows,
    int CellsWithMissingCode
)
{
    public static InputJson Of(InputFile file) =>
        new(file.Role, file.Name, file.Sha256, file.Sheet, file.TitleRows, file.CodedMissing);

    public InputFile ToFile() =>
        new(Role, Name, Sha256)
        {
            Sheet = Sheet,
            TitleRows = TitleRows,
            CodedMissing = CellsWithMissingCode,
        };
}
