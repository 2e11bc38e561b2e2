namespace JointThReg.Specification;

/// <summary>Marks a scale that only one set of priors has.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class OnlyIn(PriorSet set) : Attribute
{
    public PriorSet Set => set;
}
