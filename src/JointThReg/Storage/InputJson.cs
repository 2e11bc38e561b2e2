using System.Text.Json;
using System.Text.Json.Nodes;
using JointThReg.Data.Tables;

namespace JointThReg.Storage;

/// <summary>The record of an input file.</summary>
internal static class InputJson
{
    public static JsonObject Of(InputFile file) =>
        new()
        {
            ["role"] = file.Role,
            ["name"] = file.Name,
            ["sha256"] = file.Sha256,
            ["sheet"] = file.Sheet,
            ["title_rows"] = file.TitleRows,
            ["cells_with_missing_code"] = file.CodedMissing,
        };

    public static InputFile Parse(JsonElement file) =>
        new(
            file.GetProperty("role").ToString(),
            file.GetProperty("name").ToString(),
            file.GetProperty("sha256").ToString()
        )
        {
            Sheet = file.GetProperty("sheet").GetString(),
            TitleRows = file.GetProperty("title_rows").GetInt32(),
            CodedMissing = file.GetProperty("cells_with_missing_code").GetInt32(),
        };
}
