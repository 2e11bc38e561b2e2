using System.Runtime.CompilerServices;
using JointThReg.Likelihood.Coordinates;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// One block's share of the log density and its gradient: the chain of steps, forward and then in reverse. It
/// holds scratch space, so each thread has its own.
/// </summary>
internal sealed class BlockKernel
{
    private readonly Dimensions _size;
    private readonly PositionLayout _layout;
    private readonly PredictorStep _predictors;
    private readonly EntryStep? _entry;
    private readonly (CensoredStep Data, PrecisionStep Precision, ResidualStep Residual)[] _patterns;
    private readonly JointStep _joint;
    private readonly VisitStep _visits;
    private readonly ProductStep[] _products;
    private readonly LaneArray _inverseSd;
    private readonly LaneArray _mean;
    private HitState _hit;
    private HitState _hitBar;

    /// <param name="teeth">Of a <see cref="CombStep"/>; 1 for none.</param>
    /// <param name="withEntry">False leaves the <see cref="EntryStep"/>, which no latent value moves, to the caller.</param>
    public BlockKernel(
        Dimensions size,
        PositionLayout layout,
        IReadOnlyList<SubjectBlock> blocks,
        int teeth = 1,
        bool withEntry = true
    )
    {
        (_size, _layout) = (size, layout);
        var rows = blocks.SelectMany(block => block.Patterns).Select(pattern => pattern.Censored.Length);
        Work = new Workspace(
            size,
            blocks.Max(block => block.Patterns.Length),
            rows.DefaultIfEmpty(0).Max(),
            blocks.Max(block => block.Visits.Length)
        );
        (Subject, Correlation, Effects) = (new(Work), new(Work), new(Work));
        (_predictors, Start, _entry) = (
            new(Work, Correlation, Subject),
            new(Work, fades: teeth > 1 && blocks.Any(block => block.AnyLate)),
            withEntry ? new(Work) : null
        );
        _patterns = new (CensoredStep, PrecisionStep, ResidualStep)[Work.MaxPatterns];
        for (var g = 0; g < _patterns.Length; g++)
            _patterns[g] = (new(Work), new(Work), new(Work));
        (_joint, _visits) = (new(Work), new(Work));
        _products =
        [
            .. Enumerable.Range(0, size.ByVisit ? Work.MaxPatterns : 0).Select(g => new ProductStep(Work, g)),
        ];
        Comb = teeth > 1 ? new(Work, teeth) : null;
        _inverseSd = Work.Arena.Take(size.Markers);
        _mean = Work.Arena.Take(size.Markers * size.Basis);
    }

    public Workspace Work { get; }

    public NoncentringStep Subject { get; }

    public CorrelationStep Correlation { get; }

    public EffectsStep Effects { get; }

    public StartStep Start { get; }

    /// <summary>Null where w itself is sampled.</summary>
    public CombStep? Comb { get; }

    public ref readonly HitState Hit => ref _hit;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Forward(SubjectBlock block, double[] position)
    {
        if (_size.Effects == 0)
        {
            _predictors.Forward(block, Subject.Score, out var means);
            (_hit.LogStart, _hit.Drift) = (means.StartMean, means.DriftMean);
            return Outcome(block);
        }

        Load(block, position);
        var total = Subject.Forward(block) + Correlation.Forward(block, Subject.Value.From(_size.Markers));
        for (var q = 0; q < _size.Markers; q++)
        {
            var logSd = 0.5 * Subject.Value[q];
            _inverseSd[q] = LaneMath.Exp(-logSd);
            total -= block.Counts[q] * logSd;
        }

        Effects.Begin();
        _joint.Forward(Subject.Score, Effects);
        if (_size.ByVisit)
            total += _visits.Forward(block.Visits, position);
        for (var g = 0; g < block.Patterns.Length; g++)
        {
            ref readonly var pattern = ref block.Patterns[g];
            var (data, precision, residual) = _patterns[g];
            if (!_size.ByVisit)
                total += data.Forward(pattern, position);
            total += precision.Forward(pattern, _inverseSd, Correlation.Correlation);
            if (_size.ByVisit)
                _products[g].Forward(block.Visits, _visits.Columns, precision.Precision, Effects);
            else
                residual.Forward(pattern, data, precision.Precision, Effects);
        }

        _predictors.Forward(block, Subject.Score, out var moments);
        total += Effects.Forward(ref moments);
        if (!_size.ModelsEvent)
            return total;
        total += Start.Forward(block, moments, out _hit);
        return total + Outcome(block);
    }

    /// <summary>Sets the block's own entries of the gradient, and adds to the adjoints of the inputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(SubjectBlock block, double[] gradient)
    {
        if (block.AnyLate)
            _entry?.Reverse(block);
        if (_size.Effects == 0)
        {
            var meansBar = new EventMoments { StartMean = _hitBar.LogStart, DriftMean = _hitBar.Drift };
            _predictors.Reverse(block, Subject.Score, meansBar, Subject.ScoreBar);
            return;
        }

        EventMoments momentsBar = default;
        if (_size.ModelsEvent)
            Start.Reverse(block, _hitBar, Comb?.Bar ?? default, out momentsBar);
        Effects.Reverse(momentsBar);
        _predictors.Reverse(block, Subject.Score, momentsBar, Subject.ScoreBar);
        for (var g = 0; g < block.Patterns.Length; g++)
        {
            ref readonly var pattern = ref block.Patterns[g];
            var (data, precision, residual) = _patterns[g];
            if (_size.ByVisit)
                _products[g].Reverse(block.Visits, _visits, precision, Effects);
            else
                residual.Reverse(pattern, precision, Effects);
            precision.Reverse(pattern, Subject.ValueBar, Correlation.CorrelationBar);
            if (pattern.Censored.Length > 0)
                data.Reverse(pattern, precision.Precision, AdjointMean(), gradient);
        }

        _visits.Reverse(block.Visits, gradient);
        _joint.Reverse(Subject.Score, Effects, Subject.ScoreBar);
        Subject.ValueBar.AddScaled(-0.5, block.Counts, _size.Markers);
        Correlation.Reverse(block, Subject.Value.From(_size.Markers), Subject.ValueBar.From(_size.Markers));
        Subject.Reverse(block);
        Store(block, gradient);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Outcome(SubjectBlock block)
    {
        var total = Comb is null
            ? OutcomeStep.LogLikelihood(block, _hit, out _hitBar)
            : Comb.Forward(block, Start, _hit, out _hitBar);
        return block.AnyLate && _entry is not null ? total + _entry.Forward(block) : total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private LaneArray AdjointMean()
    {
        Work.Inputs.From(Work.At.Beta).CopyTo(_mean, _size.Markers * _size.Basis);
        for (var q = 0; q < _size.Markers; q++)
            _mean
                .From(q * _size.Basis)
                .AddScaled(1, Effects.LinearBar.From(_size.FirstEffect[q]), _size.Random[q]);
        return _mean;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Load(SubjectBlock block, double[] position)
    {
        for (var j = 0; j < _size.SubjectLatents; j++)
            Lanes.Load(position.AsSpan(_layout.Latent(j, block.First), block.Count), ref Work.Latents[j]);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Store(SubjectBlock block, double[] gradient)
    {
        for (var j = 0; j < _size.SubjectLatents; j++)
            Lanes.Store(Work.LatentsBar[j], gradient.AsSpan(_layout.Latent(j, block.First), block.Count));
    }
}
