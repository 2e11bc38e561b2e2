namespace JointThReg.Model.Parameters;

/// <summary>
/// The place of each population parameter: in a draw, in summary.csv and, as each has one coordinate, in the sampler's
/// position. Nothing else computes such an offset.
/// </summary>
internal sealed class ParameterLayout
{
    private readonly List<Variable> _variables = [];
    private readonly Dictionary<(Family, int), Places> _places = [];

    public ParameterLayout(ModelShape shape)
    {
        var families = Family.All.ToLookup(family => family.Scope);
        foreach (var (q, marker) in shape.Markers.Index())
        foreach (var family in families[Scope.EachMarker])
            Add(family, q, [q], $"{marker.Column}: ");
        foreach (var family in families[Scope.AllMarkers])
            Add(family, 0, [], "");
        foreach (var family in families[Scope.Event])
        foreach (var cause in shape.Causes)
            Add(family, cause.Index, shape.HasCauses ? [cause.Index] : [], cause.Prefix);

        void Add(Family family, int owner, int[] leading, string prefix)
        {
            var first = _variables.Count;
            foreach (
                var (indices, label) in family.Scope == Scope.Event && !shape.ModelsEvent
                    ? []
                    : family.Members(shape, owner)
            )
                _variables.Add(new(family, [.. leading, .. indices], prefix + label));
            _places[(family, owner)] = new(first, _variables.Count - first);
        }
    }

    public IReadOnlyList<Variable> Variables => _variables;

    /// <param name="owner">The marker or the cause.</param>
    public Places Of(Family family, int owner = 0) => _places[(family, owner)];
}
