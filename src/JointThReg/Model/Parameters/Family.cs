namespace JointThReg.Model.Parameters;

/// <summary>What a family describes. The variables come in this order, marker by marker at first.</summary>
internal enum Scope
{
    /// <summary>Its first index is the marker.</summary>
    EachMarker,
    AllMarkers,
    Event,
}

/// <summary>
/// A named array of population parameters. A declaration here gives its variables their places in the draws and among
/// the sampler's coordinates, and their rows in every summary and report. Within a scope they come in this order.
/// </summary>
internal sealed class Family
{
    private static readonly List<Family> _all = [];

    private Family(string name, Scope scope, Support support, MembersOf members, CellOf cell)
    {
        (Name, Scope, Support, Members, Cell) = (name, scope, support, members, cell);
        _all.Add(this);
    }

    /// <summary>Each member's indices after the marker's, from 0, and its label.</summary>
    public delegate IEnumerable<(int[] Indices, string Label)> MembersOf(ModelShape shape, int marker);

    /// <summary>Where a population keeps the member with these indices, from 0.</summary>
    public delegate ref double CellOf(Population population, int[] at);

    public static Family Beta { get; } =
        new(
            "beta",
            Scope.EachMarker,
            Support.Real,
            (shape, q) => Numbered(MeanLabels(shape, q)),
            (population, at) => ref population.Beta[at[0]][at[1]]
        );

    public static Family Sigma { get; } =
        new(
            "sigma",
            Scope.EachMarker,
            Support.Positive,
            (shape, q) => Numbered(Effects(shape, q).Select(p => $"SD of {ModelShape.EffectName(p)}")),
            (population, at) => ref population.Sigma[at[0]][at[1]]
        );

    public static Family Omega { get; } =
        new(
            "Omega",
            Scope.EachMarker,
            Support.Correlation,
            (shape, q) =>
                from p in Effects(shape, q)
                from r in Effects(shape, q).Skip(p + 1)
                select (
                    new[] { p, r },
                    $"correlation of {ModelShape.EffectName(p)} and {ModelShape.EffectName(r)}"
                ),
            (population, at) => ref population.Omega[at[0]][at[1], at[2]]
        );

    public static Family Gamma { get; } =
        new(
            "gamma",
            Scope.EachMarker,
            Support.Real,
            (_, _) => [([], "mean of log residual variance")],
            (population, at) => ref population.Gamma[at[0]]
        );

    public static Family Psi { get; } =
        new(
            "Psi",
            Scope.EachMarker,
            Support.Positive,
            (_, _) => [([], "SD of log residual variance")],
            (population, at) => ref population.Psi[at[0]]
        );

    public static Family SerialShare { get; } =
        new(
            "serial_share",
            Scope.EachMarker,
            Support.Share,
            (shape, _) => shape.IsSerial ? [([], "serially correlated share of residual variance")] : [],
            (population, at) => ref population.SerialShare[at[0]]
        );

    public static Family SerialRange { get; } =
        new(
            "serial_range",
            Scope.EachMarker,
            Support.Positive,
            (shape, _) => shape.IsSerial ? [([], "range of serial correlation")] : [],
            (population, at) => ref population.SerialRange[at[0]]
        );

    public static Family Tau { get; } =
        new(
            "tau",
            Scope.EachMarker,
            Support.Real,
            (shape, q) =>
                Numbered(shape.VarianceColumns[q].Select(column => $"log residual variance, {column.Label}")),
            (population, at) => ref population.Tau[at[0]][at[1]]
        );

    public static Family A { get; } =
        new(
            "a",
            Scope.AllMarkers,
            Support.Positive,
            (shape, _) => BetaShapes(shape, "a"),
            (population, at) => ref population.A[at[0]]
        );

    public static Family B { get; } =
        new(
            "b",
            Scope.AllMarkers,
            Support.Positive,
            (shape, _) => BetaShapes(shape, "b"),
            (population, at) => ref population.B[at[0]]
        );

    public static Family Rho { get; } =
        new(
            "Rho",
            Scope.AllMarkers,
            Support.Correlation,
            (shape, _) => BeyondOmega(shape),
            (population, at) => ref population.Rho[at[0], at[1]]
        );

    public static Family Alpha { get; } =
        new(
            "alpha",
            Scope.Event,
            Support.Real,
            (shape, _) => Coefficients(shape, "log y0", shape.StartColumns),
            (population, at) => ref population.Alpha[population.Shape.StartColumns[at[0]]]
        );

    public static Family Eta { get; } =
        new(
            "eta",
            Scope.Event,
            Support.Real,
            (shape, _) => Coefficients(shape, "drift", shape.DriftColumns),
            (population, at) => ref population.Eta[population.Shape.DriftColumns[at[0]]]
        );

    public static IReadOnlyList<Family> All => _all;

    public string Name { get; }

    public Scope Scope { get; }

    public Support Support { get; }

    public MembersOf Members { get; }

    public CellOf Cell { get; }

    /// <summary>That of a variable's name, such as <c>eta[2]</c>; null if the model has no such family.</summary>
    public static Family? Of(string variable) => _all.Find(family => family.Name == variable.Split('[')[0]);

    private static IEnumerable<(int[], string)> Numbered(IEnumerable<string> labels) =>
        labels.Select((label, k) => (new[] { k }, label));

    private static IEnumerable<int> Effects(ModelShape shape, int q) =>
        Enumerable.Range(0, shape.Markers[q].Random);

    private static IEnumerable<string> MeanLabels(ModelShape shape, int q) =>
        Enumerable
            .Range(0, shape.Markers[q].Degree + 1)
            .Select(k =>
                k == 1 && shape.Markers[q].Knots.Count > 2 ? "mean, spline's linear term"
                : k < 2 ? $"mean {ModelShape.EffectName(k)}"
                : $"mean time^{k}"
            )
            .Concat(shape.MarkerColumns[q].Select(column => $"mean, {column.Label}"));

    private static IEnumerable<(int[], string)> BeyondOmega(ModelShape shape)
    {
        var terms = shape.Terms.Take(shape.IsJoint ? shape.Subject.MarkerTerms : 0).Index().ToList();
        return from one in terms
            from other in terms.Skip(one.Index + 1)
            where (one.Item.Kind, one.Item.Source) != (other.Item.Kind, other.Item.Source)
            select (
                new[] { one.Index, other.Index },
                $"correlation of {one.Item.Label} and {other.Item.Label}"
            );
    }

    private static IEnumerable<(int[], string)> BetaShapes(ModelShape shape, string name) =>
        Numbered(
            from pair in shape.Pairs
            select $"correlation of {shape.Markers[pair.Column].Column} and {shape.Markers[pair.Row].Column}: Beta shape {name}"
        );

    private static IEnumerable<(int[], string)> Coefficients(
        ModelShape shape,
        string part,
        IEnumerable<int> columns
    ) => Numbered(columns.Select(k => $"{part}: {(k == 0 ? "intercept" : shape.Terms[k - 1].Label)}"));
}
