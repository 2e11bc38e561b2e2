namespace JointThReg.Specification;

/// <summary>Flags and files spell the members of an enum in lower case.</summary>
internal static class Choices
{
    public static string Name(this Enum choice) => choice.ToString().ToLowerInvariant();

    public static string[] Names(Type type) => [.. Enum.GetValues(type).Cast<Enum>().Select(Name)];
}
