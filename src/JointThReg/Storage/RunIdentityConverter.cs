using System.Text.Json;
using System.Text.Json.Serialization;

namespace JointThReg.Storage;

internal sealed class RunIdentityConverter : JsonConverter<RunIdentity>
{
    public override RunIdentity Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
        RunIdentity.Parse(JsonElement.ParseValue(ref reader));

    public override void Write(Utf8JsonWriter writer, RunIdentity value, JsonSerializerOptions options) =>
        value.ToJson().WriteTo(writer);
}
