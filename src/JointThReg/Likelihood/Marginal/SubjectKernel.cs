using System.Runtime.InteropServices;
using JointThReg.Data;
using JointThReg.Likelihood.Coordinates;
using JointThReg.Likelihood.Start;
using JointThReg.Likelihood.Steps;
using JointThReg.Model.Parameters;
using JointThReg.Numerics;
using MathNet.Numerics;

namespace JointThReg.Likelihood.Marginal;

/// <summary>
/// The sampler's kernel with one subject in every lane, so that a call gives that subject's log density at as many
/// points. A point is the subject's latent numbers and then its censored values, in the sampler's coordinates.
/// </summary>
internal sealed class SubjectKernel
{
    private readonly LaneArena _arena = new();
    private readonly PositionLayout _layout;
    private readonly SubjectBlock _block;
    private readonly BlockKernel _kernel;

    /// <summary>Where each coordinate's lanes stand in a batch.</summary>
    private readonly int[] _places;
    private (double[] Batch, double[] Slopes)? _scratch;

    public SubjectKernel(FittedModel model, Subject subject)
    {
        var (cohort, size) = (new StandardCohort(model.Standard, subject), model.Size);
        var rough = new RoughFit(cohort, model.Rough);
        var latents = size.SubjectLatents;
        (Id, _layout) = (subject.Id, new(cohort, size, Lanes.Width));
        _block = new BlockBuilder(cohort, size, _layout, rough, _arena).Build(0);
        _kernel = new(size, _layout, [_block]);

        // The kernel drops the normals' constants, and works in standardised units.
        LogConstant = -(latents - size.Pairs) * Constants.LogSqrt2Pi;
        if (subject is { HadEvent: true, Lower: null })
            LogConstant -= Math.Log(cohort.Scaling.EventTime);
        var (guess, seen) = (new List<double>(new double[latents]), new int[size.Markers]);
        foreach (var visit in subject.Visits)
        foreach (var (q, value) in visit.Markers.Index().Where(marker => !marker.Item.IsMissing))
        {
            var reach = Math.Abs(rough.Markers[q].Reach(0, value.Kind));
            LogConstant +=
                Math.Log(value.IsCensored ? reach : 1 / cohort.Scaling.Markers[q].Sd) - Constants.LogSqrt2Pi;
            var distance = Math.Max(Math.Abs(rough.Markers[q].Beyond(0, seen[q]++)) / reach, 1e-3);
            if (value.IsCensored)
                guess.Add(distance + Math.Log(-NearZero.Expm1(-distance)));
        }
        Guess = [.. guess];
        _places =
        [
            .. from j in Enumerable.Range(0, Guess.Length)
            from lane in Enumerable.Range(0, Lanes.Width)
            select j < latents ? _layout.Latent(j, lane) : _layout.FirstCensored(lane) + j - latents,
        ];
    }

    public string Id { get; }

    /// <summary>A point near the middle of the subject's posterior.</summary>
    public double[] Guess { get; }

    /// <summary>With the draw's own, it makes the integral a density of the transformed markers and the user's time.</summary>
    public double LogConstant { get; }

    /// <summary>As the last call left them.</summary>
    public BlockKernel Steps => _kernel;

    /// <summary>Room for one point in each lane.</summary>
    public double[] NewBatch() => new double[_layout.Dimension];

    public void Place(ReadOnlySpan<double> point, double[] batch, int lane)
    {
        for (var j = 0; j < point.Length; j++)
            batch[_places[j * Lanes.Width + lane]] = point[j];
    }

    /// <summary>As <see cref="LogDensity(double[])"/>, for points given coordinate by coordinate, and with the gradient.</summary>
    public Lanes LogDensity(Lanes[] points, Lanes[] gradient)
    {
        var (batch, slopes) = _scratch ??= (NewBatch(), NewBatch());
        for (var i = 0; i < _places.Length; i++)
            batch[_places[i]] = Numbers(points)[i];
        var log = LogDensity(batch);
        _kernel.Reverse(_block, slopes);
        for (var i = 0; i < _places.Length; i++)
            Numbers(gradient)[i] = slopes[_places[i]];
        return log;

        static Span<double> Numbers(Span<Lanes> lanes) => MemoryMarshal.Cast<Lanes, double>(lanes);
    }

    /// <summary>log P(T > entry), for a late entrant.</summary>
    public double LogEntryChance()
    {
        var log = -_kernel.Entry(_block)[0];
        GC.KeepAlive(this);
        return log;
    }

    public void Use(double[] inputs)
    {
        for (var i = 0; i < inputs.Length; i++)
            _kernel.Work.Inputs[i] = inputs[i];
    }

    /// <summary>−∞ where the arithmetic fails, which is only where the density is negligible.</summary>
    public Lanes LogDensity(double[] batch)
    {
        var log = _kernel.Forward(_block, batch);
        GC.KeepAlive(this);
        return Lanes.Select(Lanes.Abs(log) < double.MaxValue, log, double.NegativeInfinity);
    }
}
