using JointThReg.Model.Event;

namespace JointThReg.Model.Parameters;

/// <summary>What a family describes. The variables come in this order, marker by marker at first.</summary>
internal enum Scope
{
    /// <summary>Its first index is the marker.</summary>
    EachMarker,
    AllMarkers,

    /// <summary>With competing causes, its first index is the cause.</summary>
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

    /// <summary>Each member's indices after the marker's or the cause's, from 0, and its label.</summary>
    public delegate IEnumerable<(int[] Indices, string Label)> MembersOf(ModelShape shape, int owner);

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

    public static Family SiteSdMean { get; } =
        new(
            "site_sd_mean",
            Scope.EachMarker,
            Support.Positive,
            (shape, _) => SiteSd(shape, "the mean"),
            (population, at) => ref population.SiteSdMean[at[0]]
        );

    public static Family SiteMean { get; } =
        new(
            "site_mean",
            Scope.EachMarker,
            Support.Real,
            (shape, _) => SiteShifts(shape, "mean"),
            (population, at) => ref population.SiteMean[at[0]][at[1]]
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
            (shape, c) => Coefficients(shape, "log y0", shape.Causes[c].StartColumns),
            (population, at) => ref Own(population, at).Alpha[Own(population, at).Shape.StartColumns[at[^1]]]
        );

    public static Family Eta { get; } =
        new(
            "eta",
            Scope.Event,
            Support.Real,
            (shape, c) => Coefficients(shape, "drift", shape.Causes[c].DriftColumns),
            (population, at) => ref Own(population, at).Eta[Own(population, at).Shape.DriftColumns[at[^1]]]
        );

    public static Family Pace { get; } =
        new(
            "pace",
            Scope.Event,
            Support.Real,
            (shape, _) =>
                Numbered(
                    shape
                        .Terms.Where(term => term.Kind == TermKind.Pace)
                        .Select(term => $"log pace: {term.Label}")
                ),
            (population, at) => ref Own(population, at).Pace[at[^1]]
        );

    public static Family SiteSdStart { get; } =
        new(
            "site_sd_y0",
            Scope.Event,
            Support.Positive,
            (shape, _) => SiteSd(shape, "log y0"),
            (population, at) => ref Own(population, at).SiteSds[0]
        );

    public static Family SiteStart { get; } =
        new(
            "site_y0",
            Scope.Event,
            Support.Real,
            (shape, _) => SiteShifts(shape, "log y0"),
            (population, at) => ref Own(population, at).SiteStart[at[^1]]
        );

    public static Family SiteSdDrift { get; } =
        new(
            "site_sd_drift",
            Scope.Event,
            Support.Positive,
            (shape, _) => SiteSd(shape, "the drift"),
            (population, at) => ref Own(population, at).SiteSds[1]
        );

    public static Family SiteDrift { get; } =
        new(
            "site_drift",
            Scope.Event,
            Support.Real,
            (shape, _) => SiteShifts(shape, "drift"),
            (population, at) => ref Own(population, at).SiteDrift[at[^1]]
        );

    public static IReadOnlyList<Family> All => _all;

    public string Name { get; }

    public Scope Scope { get; }

    public Support Support { get; }

    public MembersOf Members { get; }

    public CellOf Cell { get; }

    /// <summary>That of a variable's name, such as <c>eta[2]</c>; null if the model has no such family.</summary>
    public static Family? Of(string variable) => _all.Find(family => family.Name == variable.Split('[')[0]);

    private static Process Own(Population population, int[] at) =>
        population.Causes[population.Shape.HasCauses ? at[0] : 0];

    private static IEnumerable<(int[], string)> SiteSd(ModelShape shape, string what) =>
        shape.Sites.Count > 0 ? [([], $"SD of the sites' shifts of {what}")] : [];

    private static IEnumerable<(int[], string)> SiteShifts(ModelShape shape, string what) =>
        Numbered(shape.Sites.Select(site => $"{what}: shift at site {site}"));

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
