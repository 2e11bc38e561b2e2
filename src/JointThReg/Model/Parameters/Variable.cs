namespace JointThReg.Model.Parameters;

/// <summary>A population parameter as the user sees it: <c>eta[7]</c>, "drift: amh variability".</summary>
/// <param name="At">Its indices, from 0; its name counts from 1.</param>
internal sealed record Variable(Family Family, int[] At, string Label)
{
    public string Name { get; } =
        At is [] ? Family.Name : $"{Family.Name}[{string.Join(',', At.Select(i => i + 1))}]";
}
