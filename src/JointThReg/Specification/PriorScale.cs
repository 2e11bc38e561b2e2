using System.Reflection;

namespace JointThReg.Specification;

/// <summary>A key of the model file's [priors] table. It takes a number above 0, unless it has a rule of its own.</summary>
internal sealed class PriorScale(Key key)
{
    private static readonly NumberRule _positive = new("a number above 0") { Above = 0 };

    private readonly PriorSet? _onlyIn = key.Property.GetCustomAttribute<OnlyIn>()?.Set;

    public static IReadOnlyList<PriorScale> All { get; } =
    [.. Specification.Key.Of<PriorSpec>().Select(key => new PriorScale(key))];

    public string Key => key.Name;

    public static string Name(PriorSet set) => set.Name();

    public double Get(PriorSpec priors) => (double)key.Get(priors)!;

    public PriorSpec Set(PriorSpec priors, double value) => key.With(priors, value);

    public PriorSpec Read(PriorSpec priors, Setting setting) =>
        IsIn(priors.Set)
            ? Set(priors, setting.Number(key.Rule ?? _positive))
            : throw setting.Error(
                $"The '{priors.Set.Name()}' priors have no '{Key}'.",
                $"Remove it, or choose the '{_onlyIn?.Name()}' priors."
            );

    public bool IsIn(PriorSet set) => _onlyIn is null || _onlyIn == set;

    /// <summary>A scale that the first release lacked is left out at its default, so that no hashed text changes.</summary>
    public bool IsWritten(PriorSpec priors) =>
        IsIn(priors.Set)
        && (
            IsChangedIn(priors)
            || key.Property.Name
                is not (
                    nameof(priors.SerialRangeSd)
                    or nameof(priors.TauSd)
                    or nameof(priors.PaceSd)
                    or nameof(priors.SiteScale)
                )
        );

    public bool IsChangedIn(PriorSpec priors) => Get(priors) != Get(new PriorSpec(priors.Set));
}
