using System.Text.Json.Serialization;

namespace JointThReg.Files;

/// <summary>The first keys of a JSON file that says what it is.</summary>
/// <param name="Format">"jthr-", and what the user calls such a thing.</param>
internal abstract record VersionedFile(
    [property: JsonPropertyOrder(-1)] string Format,
    [property: JsonPropertyOrder(-1)] int FormatVersion
);
