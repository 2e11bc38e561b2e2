namespace JointThReg.Model.Parameters;

/// <summary>A population parameter as the user sees it: <c>eta[7]</c>, "drift: amh variability".</summary>
/// <param name="Indices">Numbered from 1.</param>
internal sealed record Variable(string Family, IReadOnlyList<int> Indices, string Label)
{
    public string Name { get; } = $"{Family}[{string.Join(',', Indices)}]";
}
