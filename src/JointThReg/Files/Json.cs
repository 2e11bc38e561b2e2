using System.Collections;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.Json.Serialization.Metadata;

namespace JointThReg.Files;

/// <summary>
/// How jthr spells JSON: a record's properties are the keys, in their order and in snake case. So renaming or moving a
/// property of a stored record changes a format, which the tests of the stored folders catch.
/// </summary>
internal static class Json
{
    public static JsonSerializerOptions Options { get; } =
        new()
        {
            WriteIndented = true,
            NewLine = "\n",
            // The strict encoder is for JSON inside HTML, and would spell out every apostrophe and accent.
            Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
            PropertyNamingPolicy = JsonNamingPolicy.SnakeCaseLower,
            Converters =
            {
                new FiniteOrNull(),
                new JsonStringEnumConverter(JsonNamingPolicy.SnakeCaseLower, allowIntegerValues: false),
            },
            RespectNullableAnnotations = true,
            TypeInfoResolver = new DefaultJsonTypeInfoResolver { Modifiers = { RequireWhole } },
        };

    public static string Text(object value) => JsonSerializer.Serialize(value, Options) + "\n";

    public static JsonNode Of(object value) => JsonSerializer.SerializeToNode(value, Options)!;

    /// <summary>Every key that is read must be there, unless it has a <see cref="JsonIgnoreAttribute"/>; and no list may hold a null.</summary>
    private static void RequireWhole(JsonTypeInfo type)
    {
        foreach (var property in type.Properties.Where(property => property.Set is not null))
            property.IsRequired = !property.AttributeProvider!.IsDefined(typeof(JsonIgnoreAttribute), false);
        if (type.Kind == JsonTypeInfoKind.Enumerable)
            type.OnDeserialized = list =>
                JsonFile.Require(!((IEnumerable)list).Cast<object?>().Contains(null));
    }

    /// <summary>JSON has no NaN or infinity, so they become null, which is read back as NaN.</summary>
    private sealed class FiniteOrNull : JsonConverter<double>
    {
        public override double Read(ref Utf8JsonReader reader, Type type, JsonSerializerOptions options) =>
            reader.TokenType == JsonTokenType.Null ? double.NaN : reader.GetDouble();

        public override void Write(Utf8JsonWriter writer, double value, JsonSerializerOptions options)
        {
            if (double.IsFinite(value))
                writer.WriteNumberValue(value);
            else
                writer.WriteNullValue();
        }
    }
}
