using JointThReg.Likelihood.Start;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using JointThReg.Specification;

namespace JointThReg.Likelihood.Coordinates;

/// <summary>
/// The coefficients of log y0 and of the drift in equation (5) of Yu et al. The coordinates are log κ and each α, then
/// δ_0 and each δ. For random effects they are coefficients of the whitened effects, which stay small when Omega nears
/// 1 and theirs do not; but a part that lacks one of a marker's random effects has the others' sampled as they are.
/// </summary>
/// <param name="firstCause">The first cause's block, which signs the frailty; null for that one.</param>
internal sealed class EventBlock(
    StandardCohort cohort,
    Dimensions size,
    MarkerBlock[] markers,
    CauseShape cause,
    EventBlock? firstCause
) : ParameterBlock(cohort)
{
    /// <summary>About how far δ_0 must rise, for each unit of 1/(1 + κ²), to keep the median event time.</summary>
    private const double Shear = 1.4;

    /// <summary>How steeply <see cref="Lean"/> turns from one sign to the other.</summary>
    private const double Steepness = 10;

    private readonly Places _alphaAt = cohort.Shape.Parameters.Of(Family.Alpha, cause.Index);
    private readonly Places _etaAt = cohort.Shape.Parameters.Of(Family.Eta, cause.Index);
    private readonly Places _covariates = cohort.Shape.Subject.DesignColumns;
    private readonly int? _frailty = cohort.Shape.Subject.Frailty?.Column;
    private readonly int[] _hidden = size.HiddenColumns[cause.Index];

    /// <summary>For each column of W that the drift has.</summary>
    private readonly Real[] _delta = new Real[cohort.Shape.Terms.Count + 1];

    /// <summary>s = √(1 + κ²), which turns δ − α into the drift.</summary>
    public Real DriftScale { get; private set; }

    public EventPrior Prior { get; } = new(cohort, cause);

    /// <summary>It comes before this block.</summary>
    public PaceBlock Pace { get; } = new(cohort, cause.Index);

    /// <summary>The user's running time in one unit of the kernel's: T̄, unless there are time-varying covariates.</summary>
    public double TimeUnit => Scaling.EventTime * Math.Exp(Pace.LogUnit.Value);

    /// <summary>For each column of W; the first is log κ.</summary>
    public Real[] Alpha { get; } = new Real[cohort.Shape.Terms.Count + 1];

    /// <summary>For each column of W, with T̄ as the unit of time.</summary>
    public Real[] Eta { get; } = new Real[cohort.Shape.Terms.Count + 1];

    /// <summary>α for each random effect in the time basis.</summary>
    public Real[] AlphaLoading { get; } = new Real[size.Effects];

    /// <summary>The drift's coefficient of each random effect in the time basis.</summary>
    public Real[] EtaLoading { get; } = new Real[size.Effects];

    /// <summary>The frailty's sign is not identified, so it is reported with δ ≥ 0: −1 where that turns it round.</summary>
    public int FrailtySign =>
        firstCause?.FrailtySign ?? (_frailty is { } column && _delta[column].Value < 0 ? -1 : 1);

    private Real AlphaShift => 0.5 * (Math.Log(Scaling.EventTime) + Pace.LogUnit);

    public override void Apply(Real[] coordinates, ref Real jacobian)
    {
        if (!Shape.ModelsEvent)
            return;
        for (var k = 0; k < _alphaAt.Count; k++)
            Alpha[cause.StartColumns[k]] = coordinates[_alphaAt[k]];
        for (var k = 0; k < _etaAt.Count; k++)
            _delta[cause.DriftColumns[k]] = coordinates[_etaAt[k]];

        var own = SplitWidth();
        if (_frailty is { } frailty && firstCause is null)
            own += Lean(frailty);

        for (var q = 0; q < size.Markers; q++)
        {
            var (effects, column, first) = EffectsOf(q);
            var (wholeStart, wholeDrift) = (
                Shape.HasEveryEffect(q, EventParts.Start, cause),
                Shape.HasEveryEffect(q, EventParts.Drift, cause)
            );
            if (wholeStart)
                effects.Unwhiten(Alpha.AsSpan(column), AlphaLoading.AsSpan(first));
            else
                effects.Load(Alpha.AsSpan(column), AlphaLoading.AsSpan(first));
            if (wholeDrift)
                effects.Unwhiten(_delta.AsSpan(column), EtaLoading.AsSpan(first));
            own -= ((wholeStart ? 1 : 0) + (wholeDrift ? 1 : 0)) * effects.LogVolume;
        }

        DriftScale = (1 + (2 * Alpha[0]).Exp()).Sqrt();
        for (var j = 0; j < _etaAt.Count; j++)
        {
            var k = cause.DriftColumns[j];
            Eta[k] = DriftScale * (_delta[k] - (k == 0 ? 1 : Alpha[k]));
        }
        for (var q = 0; q < size.Markers; q++)
            SetEtaLoadings(q);
        LoadFrailty();
        jacobian += own;
    }

    public override void AddLogPrior(ref Real total)
    {
        if (!Shape.ModelsEvent)
            return;
        if (IsPaper)
        {
            // Each eta is s times its δ plus what does not depend on any δ; all other changes of unit are constant.
            total += _etaAt.Count * (DriftScale.Log() - 0.5 * Pace.LogUnit);
            for (var k = 0; k < Alpha.Length; k++)
                total += NormalKernel(UserAlpha(k), Priors.AlphaSd) + NormalKernel(UserEta(k), Priors.EtaSd);
            return;
        }
        total +=
            NormalKernel(Alpha[0] - Priors.LogKappaMean, Priors.LogKappaSd)
            + NormalKernel(_delta[0], Priors.Delta0Sd);
        for (var k = 1; k < _alphaAt.Count; k++)
            total += NormalKernel(Alpha[cause.StartColumns[k]], Priors.AlphaSd);
        for (var k = 1; k < _etaAt.Count; k++)
            total += NormalKernel(_delta[cause.DriftColumns[k]], Priors.DeltaSd);
    }

    public override void SetMarginalPriors(Func<double, double>[] densities)
    {
        foreach (var (k, column) in cause.StartColumns.Index())
            densities[_alphaAt[k]] = x => Prior.AlphaDensity(column, x);
        foreach (var (k, column) in cause.DriftColumns.Index())
            densities[_etaAt[k]] = x => Prior.EtaDensity(column, x);
    }

    public override void SetStart(RoughFit rough, (double Centre, double Reach)[] start)
    {
        // Without predictors the event time is inverse Gaussian, and κ is 1 over its coefficient of variation.
        var spread = Scale.Of(Cohort.Subjects.Select(subject => subject.Midpoint)).Sd;
        // A marker's α starts close to 0, where the data give it its sign. From ±0.2 about one chain in twenty settled
        // in a mirror image of the posterior, with next to no mass but too far out for a mirror move to return.
        foreach (var (k, column) in cause.StartColumns.Index())
            start[_alphaAt[k]] =
                column == 0
                    ? (spread > 0.05 ? -Math.Log(spread) : 3, 0.5)
                    : (0, column < _covariates.First ? 0.02 : 0.2);
        start.AsSpan(_etaAt.Range).Fill((0, 0.2 * (spread > 0.05 ? Math.Min(spread, 1) : 0.05)));
        // A rare cause comes later than the cohort's times suggest.
        if (Shape.HasCauses)
            start[_etaAt[0]].Centre +=
                1
                - (double)Cohort.Subjects.Count(one => one.HadEvent && one.Cause == cause.Index)
                    / Cohort.Subjects.Count(one => one.HadEvent);
        if (_hidden.Length == 0)
            return;
        var split = _frailty is null || firstCause is not null ? 0 : 0.7;
        start[_etaAt[0]].Centre -=
            Shear / (1 + Math.Exp(2 * start[_alphaAt[0]].Centre) * Math.Pow(Math.Cosh(split), 2));
        if (_frailty is not null)
            (start[_alphaAt[_alphaAt.Count - 1]], start[_etaAt[_etaAt.Count - 1]]) = (
                (split > 0 ? 0.2 : 0, 0.2),
                (split, 0.3)
            );
    }

    public override void ToUser(Population population)
    {
        var own = population.Causes[cause.Index];
        for (var k = 0; k < Alpha.Length; k++)
            (own.Alpha[k], own.Eta[k]) = (UserAlpha(k).Value, UserEta(k).Value);
        if (_frailty is { } column)
            (own.Alpha[column], own.Eta[column]) = (
                FrailtySign * own.Alpha[column],
                FrailtySign * own.Eta[column]
            );
    }

    public override void FromUser(Population population)
    {
        var own = population.Causes[cause.Index];
        Centre(own.Alpha, Alpha, 1);
        Centre(own.Eta, Eta, Math.Sqrt(TimeUnit));
        Alpha[0] -= AlphaShift;
        for (var q = 0; q < size.Markers; q++)
        {
            var (effects, column, first) = EffectsOf(q);
            effects.Load(Alpha.AsSpan(column), AlphaLoading.AsSpan(first));
            effects.Load(Eta.AsSpan(column), EtaLoading.AsSpan(first));
        }
        LoadFrailty();
    }

    /// <summary>
    /// 1/κ and a hidden term's δ both widen the event's log time, and the data tell little more than the sum of their squares. So the
    /// coordinates are −log of its root, and for each such term in turn x with δ = tanh x × the root that is left. Returns the log Jacobian.
    /// </summary>
    private Real SplitWidth()
    {
        Real jacobian = 0;
        for (var j = _hidden.Length - 1; j >= 0; j--)
        {
            var (sharpness, x) = (Alpha[0], _delta[_hidden[j]]);
            var cosh = x.Cosh();
            (Alpha[0], _delta[_hidden[j]]) = (sharpness + cosh.Log(), (-sharpness).Exp() * x.Sinh() / cosh);
            jacobian -= sharpness;
        }
        if (_hidden.Length > 0)
            _delta[0] += Shear / (1 + (2 * Alpha[0]).Exp());
        return jacobian;
    }

    /// <summary>
    /// The log of a weight that favours one of the frailty's two signs, as a chain that strayed to the other would have the wrong
    /// metric. The two signs' weights add up to 1 and nothing reported depends on the sign, so the posterior stays as it is.
    /// </summary>
    private Real Lean(int frailty) => -(1 + (-Steepness * (Alpha[frailty] + _delta[frailty])).Exp()).Log();

    private void LoadFrailty()
    {
        if ((_frailty, size.FrailtyEffect) is ({ } column, { } effect))
            (AlphaLoading[effect], EtaLoading[effect]) = (Alpha[column], Eta[column]);
    }

    private (EffectsTransform Effects, int FirstColumn, int FirstEffect) EffectsOf(int q) =>
        (markers[q].Effects, Shape.Subject.Markers[q].EffectColumns.First, size.FirstEffect[q]);

    /// <summary>Where δ was sampled whitened, <see cref="EtaLoading"/> holds its loadings until now.</summary>
    private void SetEtaLoadings(int q)
    {
        var (effects, column, first) = EffectsOf(q);
        if (!Shape.HasEveryEffect(q, EventParts.Drift, cause))
            effects.Load(Eta.AsSpan(column), EtaLoading.AsSpan(first));
        else
            for (var i = first; i < first + size.Random[q]; i++)
                EtaLoading[i] = DriftScale * (EtaLoading[i] - AlphaLoading[i]);
    }

    private Real UserAlpha(int column) => Uncentre(Alpha, column) + (column == 0 ? AlphaShift : 0);

    private Real UserEta(int column) =>
        Uncentre(Eta, column) / Math.Sqrt(Scaling.EventTime) * (-0.5 * Pace.LogUnit).Exp();

    private Real Uncentre(Real[] coefficients, int column)
    {
        var scales = Scaling.Covariates;
        if (column > 0)
            return _covariates.Contains(column)
                ? coefficients[column] / scales[column - _covariates.First].Sd
                : coefficients[column];

        var intercept = coefficients[0];
        for (var c = 0; c < scales.Count; c++)
            intercept -= coefficients[_covariates[c]] * (scales[c].Mean / scales[c].Sd);
        return intercept;
    }

    private void Centre(double[] user, Real[] centred, double unit)
    {
        for (var k = 0; k < user.Length; k++)
            centred[k] = unit * user[k];
        foreach (var (c, scale) in Scaling.Covariates.Index())
        {
            centred[0] += scale.Mean * centred[_covariates[c]];
            centred[_covariates[c]] *= scale.Sd;
        }
    }
}
