using System.Reflection;

namespace JointThReg.Specification;

/// <summary>
/// Declares a property as something that the user may set. Its flag, its help, its reader and its entry in every
/// file come from here. The property's type says what it takes, and its initial value is the default.
/// </summary>
/// <param name="name">As files spell it. It is not the property's, so that a renaming cannot change a format.</param>
/// <param name="help">The default is added to it, unless it states one.</param>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class Key(string name, string help = "") : Attribute
{
    private static readonly MethodInfo _copy = typeof(object).GetMethod(
        nameof(MemberwiseClone),
        BindingFlags.Instance | BindingFlags.NonPublic
    )!;

    public string Name { get; } = name;

    public string Help => help;

    public string Flag { get; init; } = "--" + name.Replace('_', '-');

    /// <summary>What help shows for a value that is text.</summary>
    public string Takes { get; init; } = "COLUMN";

    /// <summary>What a note calls the items of a list.</summary>
    public string Items { get; init; } = name;

    /// <summary>The text is a cell's, which a model file may give as a number or a truth value too.</summary>
    public bool IsCode { get; init; }

    /// <summary>A list of text that began as one item, which a model file may still give, and is given, without brackets.</summary>
    public bool MayBeBare { get; init; }

    public Decides Decides { get; init; }

    public PropertyInfo Property { get; private set; } = null!;

    public Type Type => Nullable.GetUnderlyingType(Property.PropertyType) ?? Property.PropertyType;

    public NumberRule? Rule => Property.GetCustomAttribute<NumberRule>();

    /// <summary>In the order of their declaration, which is the order in which they are read and written.</summary>
    public static IEnumerable<Key> Of<T>()
    {
        foreach (var property in typeof(T).GetProperties().OrderBy(property => property.MetadataToken))
            if (property.GetCustomAttribute<Key>() is { } key)
            {
                key.Property = property;
                yield return key;
            }
    }

    /// <summary>Leaves out a key at its default, so that a new key changes no text that an earlier release hashed.</summary>
    /// <param name="always">The keys that the first release wrote even then.</param>
    public static IEnumerable<(string Key, object? Value)> Written<T>(T owner, params string[] always)
        where T : notnull, new() =>
        from key in Of<T>()
        where key.Decides != Decides.Speed
        where always.Contains(key.Name) || !Equals(key.Get(owner), key.Get(new T()))
        select (
            key.Name,
            key.MayBeBare && key.Get(owner) is ValueList<string> and [var only] ? only : key.Get(owner)
        );

    public object? Get(object owner) => Property.GetValue(owner);

    /// <summary>As a <c>with</c> expression does, it changes a copy.</summary>
    public T With<T>(T owner, object? value)
    {
        var copy = (T)_copy.Invoke(owner, null)!;
        Property.SetValue(copy, value);
        return copy;
    }

    /// <summary>The value for the property. One of type <c>object</c> takes a number or a column.</summary>
    public object Read(Setting setting) =>
        Type == typeof(bool) ? setting.Boolean()
        : Type == typeof(int) ? setting.Integer(Rule!)
        : Type == typeof(double) ? setting.Number(Rule ?? NumberRule.Any)
        : Type == typeof(object) && setting.Value is not string ? setting.Number()
        : MayBeBare && setting.Value is not List<Setting> ? new ValueList<string>(Text(setting))
        : Type == typeof(ValueList<string>) ? new ValueList<string>(setting.Items().Select(Text))
        : Type == typeof(ValueList<VisitExclusion>)
            ? new ValueList<VisitExclusion>(setting.Items().Select(VisitExclusion.Read))
        : Type.IsEnum ? setting.Choice(Type)
        : Text(setting);

    private string Text(Setting setting) => IsCode ? setting.Code() : setting.Text();
}
