using JointThReg.Data;
using JointThReg.Data.Checks;
using JointThReg.Model.Event;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Simulation;

/// <summary>The tables of a design file for competing causes, interactions, treatments that start, and sites.</summary>
internal sealed class RichEventDesign(DesignTable root)
{
    private const string SiteColumn = "site";

    private readonly IReadOnlyList<DesignTable> _causes =
    [
        .. root.Tables("cause").Select(table => table.Only("name", "alpha", "eta", "pace")),
    ];
    private readonly IReadOnlyList<DesignTable> _products =
    [
        .. root.Tables("interaction").Select(table => table.Only("terms", "alpha", "eta")),
    ];
    private readonly IReadOnlyList<DesignTable> _treatments = root.Tables("time_varying");
    private readonly DesignTable _sites = root.Table("sites").Only("count", "sd_mean", "sd_y0", "sd_drift");

    public static string[] Keys { get; } = ["cause", "interaction", "time_varying", "sites"];

    public IReadOnlyList<Covariate> TimeVarying =>
        [.. _treatments.Select(table => new Covariate(table.Name("column"), EventParts.Both, []))];

    public IReadOnlyList<string> Sites =>
        root.Has("sites")
            ?
            [
                .. Enumerable
                    .Range(1, (int)_sites.Number("count", new Whole(2, SizeLimits.Levels)))
                    .Select(site => $"{site}"),
            ]
            : [];

    /// <summary>Of the time from the origin at which each time-varying covariate goes from 0 to 1.</summary>
    public IReadOnlyList<Distribution> Starts =>
        [.. _treatments.Select(table => DesignFile.ReadTimes(table, "column", "pace"))];

    /// <summary>The products are of uncentred covariates, which the model then states.</summary>
    public ModelSpec AddTo(ModelSpec spec, IReadOnlyList<Covariate> covariates)
    {
        string[] causes = _causes is []
            ? []
            : [root.Table("event").Name("name"), .. _causes.Select(table => table.Name("name"))];
        if (causes.Length > CauseSpec.Most || causes.Distinct().Count() < causes.Length)
            throw root.Fault(
                "cause",
                "is not valid",
                $"Give at most {CauseSpec.Most - 1} beside [event], each with its own name."
            );
        var findings = new Findings();
        spec = new PredictorNames(
            spec with
            {
                Predictors = spec.Predictors with
                {
                    Interactions = new(_products.Select(table => table.Text("terms"))),
                },
            },
            findings
        ).Resolve();
        if (spec.Predictors.Interactions.Count < _products.Count)
            throw root.Fault("interaction", "names one product twice", "Keep one.");
        var members = spec
            .Predictors.Interactions.SelectMany(name => InteractionNames.Members(name, spec))
            .ToHashSet();
        return spec with
        {
            Data = spec.Data with
            {
                Causes = new(causes.Select((name, c) => $"{name}={c + 1}")),
                Site = root.Has("sites") ? SiteColumn : null,
            },
            Covariates =
            [
                .. spec.Covariates.Zip(covariates, (own, coded) =>
                    members.Contains(own.Column)
                        ? own with
                        {
                            Centres = new(new double[coded.ColumnCount]),
                        }
                        : own
                ),
            ],
            TimeVarying = new(TimeVarying.Select(covariate => new CovariateSpec(covariate.Name))),
        };
    }

    /// <summary>The first cause's true "alpha" or "eta" of each product.</summary>
    public IEnumerable<double> ProductEffects(ModelShape shape, string key) =>
        shape
            .Terms.Where(term => term.Kind == TermKind.Interaction)
            .GroupBy(term => term.Source)
            .SelectMany(columns =>
                columns.Count() == 1
                    ? [_products[columns.Key].Number(key)]
                    : _products[columns.Key]
                        .Numbers(key, columns.Count(), "one for each column of the product")
            );

    /// <summary>The sites' own shifts are drawn for each cohort, so the design has none.</summary>
    public void SetTruth(Population truth)
    {
        var shape = truth.Shape;
        _treatments.Select(table => table.Number("pace")).ToArray().CopyTo(truth.Causes[0].Pace, 0);
        foreach (var (table, cause) in _causes.Zip(truth.Causes.Skip(1)))
        {
            Set(table, "alpha", cause.Shape.StartColumns, cause.Alpha);
            Set(table, "eta", cause.Shape.DriftColumns, cause.Eta);
            if (cause.Pace.Length > 0 || table.Has("pace"))
                table
                    .Numbers("pace", cause.Pace.Length, "one for each [[time_varying]]")
                    .CopyTo(cause.Pace, 0);
        }
        if (shape.Sites.Count == 0)
            return;
        if (shape.Markers.Count > 0)
            _sites
                .Numbers("sd_mean", shape.Markers.Count, "one for each marker", NumberRule.NotNegative)
                .CopyTo(truth.SiteSdMean, 0);
        foreach (var cause in truth.Causes)
            (cause.SiteSds[0], cause.SiteSds[1]) = (
                _sites.Number("sd_y0", NumberRule.NotNegative),
                _sites.Number("sd_drift", NumberRule.NotNegative)
            );
        foreach (var (shifts, _) in ShiftsOf(truth))
            shifts.AsSpan(0, shape.Sites.Count).Fill(double.NaN);

        static void Set(DesignTable table, string key, IReadOnlyList<int> columns, double[] coefficients)
        {
            foreach (
                var (column, value) in columns.Zip(
                    table.Numbers(
                        key,
                        columns.Count,
                        "the intercept, then one for each term in the order of a fit's"
                    )
                )
            )
                coefficients[column] = value;
        }
    }

    /// <summary>The design's truth, with shifts of this cohort's own sites.</summary>
    public static Population DrawSites(Population design, SeededRandom random)
    {
        var truth = new Population(design.Shape, design.Flatten());
        foreach (var (shifts, sd) in ShiftsOf(truth))
            for (var site = 0; site < design.Shape.Sites.Count; site++)
                shifts[site] = sd * random.NextNormal();
        return truth;
    }

    private static IEnumerable<(double[] Shifts, double Sd)> ShiftsOf(Population truth) =>
        truth
            .SiteMean.Zip(truth.SiteSdMean)
            .Concat(
                truth.Causes.SelectMany(cause =>
                    ((double[], double)[])
                        [(cause.SiteStart, cause.SiteSds[0]), (cause.SiteDrift, cause.SiteSds[1])]
                )
            );
}
