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
    private readonly IEntryStep _entry;
    private readonly bool _withEntry;
    private readonly TailorStep? _tailor;
    private readonly ClockStep[] _clocks;
    private readonly PaceStep? _pace;
    private readonly (CensoredStep Data, PrecisionStep Precision, ResidualStep Residual)[] _patterns;
    private readonly JointStep _joint;
    private readonly VisitStep _visits;
    private readonly ProductStep[] _products;
    private readonly LaneArray _inverseSd;
    private readonly LaneArray _mean;
    private Outcomes _outcome;
    private EventMoments _moments;
    private HitState _hit;
    private HitState _hitBar;

    /// <param name="teeth">Of a <see cref="CombStep"/>; 1 for none.</param>
    /// <param name="withEntry">False leaves the <see cref="Entry"/>, which no latent value moves, to the caller.</param>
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
        (_predictors, _withEntry) = (new(Work, Correlation, Subject), withEntry);
        Start = new(Work, fades: teeth > 1 && blocks.Any(block => block.AnyLate), combed: teeth > 1);
        _tailor = size.Sites + size.Modifiers > 0 ? new(Work) : null;
        _clocks =
        [
            .. Enumerable
                .Range(0, size.Paces > 0 ? size.Causes : 0)
                .Select(c => new ClockStep(Work, c, blocks.Max(block => block.Paths.Rows))),
        ];
        _pace = _clocks is [var only] ? new(Work, only) : null;
        _entry =
            size.MixesEntry && blocks.Any(block => block.AnyLate)
                ? new MixedEntryStep(Work, _clocks)
                : new EntryStep(Work);
        if (size.HasCauses)
            Causes = new(
                Work,
                Effects,
                [
                    .. Enumerable
                        .Range(0, size.Causes)
                        .Select(c => new PredictorStep(Work, Correlation, Subject, c)),
                ],
                _clocks,
                blocks.Max(block => block.Nodes.Length),
                teeth
            );
        _patterns = new (CensoredStep, PrecisionStep, ResidualStep)[Work.MaxPatterns];
        for (var g = 0; g < _patterns.Length; g++)
            _patterns[g] = (new(Work), new(Work), new(Work));
        (_joint, _visits) = (new(Work), new(Work));
        _products =
        [
            .. Enumerable.Range(0, size.ByVisit ? Work.MaxPatterns : 0).Select(g => new ProductStep(Work, g)),
        ];
        Comb = teeth > 1 && !size.HasCauses ? new(Work, teeth) : null;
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

    /// <summary>Null without competing causes. It takes the place of <see cref="Start"/>, and of the sweep of <see cref="Effects"/>.</summary>
    public CausesStep? Causes { get; }

    /// <summary>A cause's process at the last position, in running time.</summary>
    public HitState HitOf(int cause) => Causes?.Hit(cause) ?? _hit;

    /// <summary>Those of the last block of a model without competing causes, in running time.</summary>
    public ref readonly Outcomes Outcome => ref _outcome;

    /// <summary>It adds the gradient of the <see cref="Entry"/> at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Lanes Forward(SubjectBlock block, double[] position)
    {
        Prepare(block);
        var total = _size.Effects > 0 ? Markers(block, position) : 0;
        total = Causes is null ? AddOneCause(block, total) : total + Causes.Forward(block, Subject.Score);
        return block.AnyLate && _withEntry ? total + _entry.Evaluate(block) : total;
    }

    /// <summary>Returns the block's −log P(T > entry), and adds to the adjoints of the inputs.</summary>
    public Lanes Entry(SubjectBlock block)
    {
        Prepare(block);
        var total = _entry.Evaluate(block);
        _tailor?.Reverse(block);
        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Prepare(SubjectBlock block)
    {
        _tailor?.Forward(block);
        foreach (var clock in _clocks)
            clock.Forward(block.Paths);
    }

    /// <summary>Fills the random effects' normal equations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Markers(SubjectBlock block, double[] position)
    {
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

        return total;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes AddOneCause(SubjectBlock block, Lanes total)
    {
        _predictors.Forward(block, Subject.Score, out _moments);
        if (_size.Effects > 0)
            total += Effects.Forward(ref _moments);
        if (!_size.ModelsEvent)
            return total;
        _outcome = block.Outcome;
        if (_pace is not null)
            total += _pace.Forward(block, out _outcome);
        total += Start.Forward(
            _outcome,
            _moments,
            _size.StartEffects.Length > 0 ? Work.Latents[_size.SubjectLatents - 1] : 0,
            out _hit
        );
        return total
            + (
                Comb is null
                    ? OutcomeStep.LogLikelihood(_outcome, _hit, out _hitBar)
                    : Comb.Forward(_outcome, Start, _hit, out _hitBar)
            );
    }

    /// <summary>Sets the block's own entries of the gradient, and adds to the adjoints of the inputs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(SubjectBlock block, double[] gradient)
    {
        if (Causes is null)
            ReverseOneCause(block);
        else
            Causes.Reverse(block, Subject.Score, Subject.ScoreBar);
        if (_size.Effects > 0)
            ReverseMarkers(block, gradient);
        _tailor?.Reverse(block);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReverseOneCause(SubjectBlock block)
    {
        EventMoments momentsBar = default;
        if (_size.ModelsEvent)
        {
            var sampledBar = Start.Reverse(_outcome, _hitBar, Comb?.Bar ?? default, out momentsBar);
            if (_size.StartEffects.Length > 0)
                Work.LatentsBar[_size.SubjectLatents - 1] = sampledBar;
            _pace?.Reverse(block, _outcome, _hit, _moments, momentsBar);
        }
        Effects.Reverse(momentsBar);
        _predictors.Reverse(block, Subject.Score, momentsBar, Subject.ScoreBar);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReverseMarkers(SubjectBlock block, double[] gradient)
    {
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
