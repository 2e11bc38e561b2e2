using JointThReg.Likelihood.Coordinates;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>From the standardised parameters to the entries of a <see cref="KernelLayout"/>.</summary>
internal sealed class KernelInputs(
    PopulationTransform standard,
    SubjectLayout subject,
    Dimensions size,
    int subjects,
    bool hasEntry = false
)
{
    private readonly KernelLayout _at = new(size);
    private readonly ProductColumn[] _modifiers = [.. subject.Modifiers];
    private readonly Real[] _inStart = new Real[size.Scores];
    private readonly Real[] _inDrift = new Real[size.Scores];

    /// <summary>The coefficients of W, and the loadings, that a unit of one modifier adds.</summary>
    private readonly Real[] _modified = new Real[subject.Terms.Count + 1];
    private readonly Real[] _modifiedLoadings = new Real[size.Effects];

    public Real[] Values { get; } = new Real[new KernelLayout(size).Length];

    /// <summary>Returns the normalising terms of the subjects' priors, which are the same for every subject.</summary>
    public Real Compute()
    {
        // The lanes that fill the last block have the determinant of Λ, so they need the prior's to cancel it.
        var lanes = (subjects + Lanes.Width - 1) / Lanes.Width * Lanes.Width;
        Real total = 0;
        for (var q = 0; q < size.Markers; q++)
        {
            for (var j = 0; j < size.Columns[q].Length; j++)
                Values[_at.SharedBeta + q * size.Basis + size.Columns[q][j]] = standard.Markers[q].Mean[j];
            if (size.JointTerms == 0)
                SetEffects(q);
            SetResiduals(q);
            total -= lanes * standard.Markers[q].Effects.LogScale;
            (Values[_at.Centre + q], Values[_at.Sd + q]) = (
                standard.Markers[q].Gamma,
                standard.Markers[q].Psi
            );
        }

        if (size.JointTerms > 0)
        {
            SetJointPrecision();
            total -=
                lanes * standard.Joint.LogScaleOfEffects + subjects * standard.Joint.LogScaleOfVariabilities;
        }
        for (var m = 0; m < size.Pairs; m++)
        {
            var (a, b) = (standard.Pairs.A[m], standard.Pairs.B[m]);
            var spread = (1 / a + 1 / b).Sqrt();
            (Values[_at.ShapeA + m], Values[_at.ShapeB + m]) = (a, b);
            (Values[_at.Centre + size.Markers + m], Values[_at.Sd + size.Markers + m]) = (
                (a / b).Log(),
                spread
            );
            total += subjects * ((a + b).LogGamma() - a.LogGamma() - b.LogGamma() + spread.Log());
        }

        if (size.FrailtyEffect is { } frailty)
            Values[_at.EffectPrecision + LaneArray.Triangle(frailty) + frailty] = 1;
        for (var c = 0; c < size.Causes; c++)
            SetCause(c);
        for (var q = 0; q < size.Markers && size.Sites > 0; q++)
            standard.SiteMeans[q].Shifts.CopyTo(Values, _at.SiteMean[q]);
        if (hasEntry && size.MixesEntry)
            SetCosineNodes();
        else if (hasEntry)
            SetPopulationSpread();
        return total;
    }

    private void SetCause(int cause)
    {
        var (own, at) = (standard.Events[cause], _at.Shared[cause]);
        SetPart(at.StartLoading, at.Start, at.StartScores, own.Alpha, own.AlphaLoading);
        SetPart(at.DriftLoading, at.Drift, at.DriftScores, own.Eta, own.EtaLoading);
        for (var m = 0; m < _modifiers.Length; m++)
        {
            at = _at.Modifiers[cause][m];
            Modify(_modifiers[m].Other, own.Alpha[_modifiers[m].Column]);
            SetPart(at.StartLoading, at.Start, at.StartScores, _modified, _modifiedLoadings);
            Modify(_modifiers[m].Other, own.Eta[_modifiers[m].Column]);
            SetPart(at.DriftLoading, at.Drift, at.DriftScores, _modified, _modifiedLoadings);
        }
        own.Pace.Values.CopyTo(Values, _at.Pace[cause]);
        if (size.Sites == 0 || !size.ModelsEvent)
            return;
        standard.SiteStarts[cause].Shifts.CopyTo(Values, _at.SiteStart[cause]);
        standard.SiteDrifts[cause].Shifts.CopyTo(Values, _at.SiteDrift[cause]);
    }

    private void Modify(int column, Real coefficient)
    {
        Array.Clear(_modified);
        _modified[column] = coefficient;
        for (var q = 0; q < size.Markers; q++)
            standard
                .Markers[q]
                .Effects.Load(
                    _modified.AsSpan(subject.Markers[q].EffectColumns.First),
                    _modifiedLoadings.AsSpan(size.FirstEffect[q])
                );
    }

    /// <summary>The places are those of a <see cref="ProcessLayout"/>, for log y0 or for the drift.</summary>
    private void SetPart(int loadingsAt, int predictorsAt, int scoresAt, Real[] coefficients, Real[] loadings)
    {
        loadings.CopyTo(Values, loadingsAt);
        SetPredictors(predictorsAt, coefficients);
        if (hasEntry && size.MixesEntry)
            Whiten(predictorsAt, loadingsAt, Values.AsSpan(scoresAt, size.Scores));
    }

    private void SetCosineNodes()
    {
        var order = MixedEntryStep.CosineOrder(size.Correlations.Length);
        for (var j = 0; j < size.Correlations.Length; j++)
            CosineRule.Set(
                standard.Pairs.A[size.Correlations[j]],
                standard.Pairs.B[size.Correlations[j]],
                Values.AsSpan(_at.CosineNodes + 2 * j * order, 2 * order)
            );
    }

    private void SetPredictors(int at, Real[] coefficients)
    {
        Values[at] = coefficients[0];
        for (var q = 0; q < size.Markers; q++)
            Values[at + 1 + q] = coefficients[subject.Markers[q].VariabilityColumn];
        coefficients
            .AsSpan(subject.KnownColumns.Range)
            .CopyTo(Values.AsSpan(at + 1 + size.Markers + size.Correlations.Length));
        for (var j = 0; j < size.Correlations.Length; j++)
        {
            var (a, b) = (standard.Pairs.A[size.Correlations[j]], standard.Pairs.B[size.Correlations[j]]);
            var perCosine =
                coefficients[subject.CorrelationColumns[j]] * (0.5 * (a + b) / (a * b / (a + b + 1)).Sqrt());
            Values[at + 1 + size.Markers + j] = perCosine;
            Values[at] -= perCosine * (a - b) / (a + b);
        }
    }

    private void SetPopulationSpread()
    {
        var at = _at.Shared[0];
        Whiten(at.Start, at.StartLoading, _inStart);
        Whiten(at.Drift, at.DriftLoading, _inDrift);
        Real start = 0,
            both = 0,
            drift = 0;
        for (var q = 0; q < size.Markers; q++)
        {
            Add(_inStart[q], _inDrift[q]);
            var first = size.Markers + size.FirstEffect[q];
            for (var i = first; i < first + size.Random[q]; i++)
                Add(_inStart[i], _inDrift[i]);
        }
        if (size.FrailtyEffect is { } frailty)
            Add(_inStart[size.Markers + frailty], _inDrift[size.Markers + frailty]);
        var (sd, slope) = size.StartTerms == 0 ? (0, 0) : (start.Sqrt(), both / start.Sqrt());
        var left = drift - slope.Square();
        (Values[_at.PopulationSpread], Values[_at.PopulationSpread + 1], Values[_at.PopulationSpread + 2]) = (
            sd,
            slope,
            left.Value > 0 ? left : 0
        );

        void Add(Real inStart, Real inDrift) =>
            (start, both, drift) = (
                start + inStart.Square(),
                both + inStart * inDrift,
                drift + inDrift.Square()
            );
    }

    /// <summary>One part's coefficients of independent standard normals: Q of them, and then one for each random effect.</summary>
    private void Whiten(int predictors, int loadings, Span<Real> whitened)
    {
        for (var q = 0; q < size.Markers; q++)
        {
            whitened[q] = Values[predictors + 1 + q];
            for (var p = 0; p < size.Random[q]; p++)
                whitened[size.Markers + size.FirstEffect[q] + p] = standard
                    .Markers[q]
                    .Effects.Whitened(Values.AsSpan(loadings + size.FirstEffect[q]), p);
        }
        standard.Joint.Whiten(whitened);
        if (size.FrailtyEffect is { } frailty)
            whitened[size.Markers + frailty] = Values[loadings + frailty];
    }

    private void SetResiduals(int q)
    {
        var own = standard.Residuals[q];
        own.Tau.CopyTo(Values, _at.Tau[q]);
        if (size.IsSerial)
            ((ReadOnlySpan<Real>)[own.Wander, own.Noise, own.Decay]).CopyTo(
                Values.AsSpan(_at.Serial + 3 * q)
            );
    }

    private void SetJointPrecision()
    {
        var markers = size.Markers;
        for (var j = 0; j < size.JointTerms; j++)
        for (var k = 0; k <= j; k++)
        {
            var entry = standard.Joint.Precision(j, k);
            if (k >= markers)
                Values[_at.EffectPrecision + LaneArray.Triangle(j - markers) + k - markers] = entry;
            else
                Values[_at.VariabilityPrecision + j * markers + k] = j == k ? entry - 1 : entry;
            if (k < j && j < markers)
                Values[_at.VariabilityPrecision + k * markers + j] = entry;
        }
    }

    private void SetEffects(int q)
    {
        var first = size.FirstEffect[q];
        for (var i = first; i < first + size.Random[q]; i++)
        for (var k = first; k <= i; k++)
            Values[_at.EffectPrecision + LaneArray.Triangle(i) + k] = standard
                .Markers[q]
                .Effects.Precision(i - first, k - first);
    }
}
