using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>The part of log y0 and of the drift that is not a random effect's: intercept, variabilities, cosines, covariates.</summary>
internal sealed class PredictorStep(
    Workspace work,
    CorrelationStep correlation,
    NoncentringStep subject,
    int cause = 0
)
{
    private readonly ProcessLayout _at = work.At.Processes[cause];
    private readonly int _markers = work.Size.Markers;
    private readonly int[] _pairs = work.Size.Correlations;
    private readonly int _covariates = work.Size.Covariates;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(SubjectBlock block, LaneArray variability, out EventMoments moments)
    {
        moments = default;
        moments.StartMean = Combine(work.Inputs.From(_at.Start), block, variability);
        moments.DriftMean = Combine(work.Inputs.From(_at.Drift), block, variability);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(
        SubjectBlock block,
        LaneArray variability,
        in EventMoments bar,
        LaneArray variabilityBar
    )
    {
        AddAdjoint(bar.StartMean, _at.Start, block, variability, variabilityBar);
        AddAdjoint(bar.DriftMean, _at.Drift, block, variability, variabilityBar);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Lanes Combine(LaneArray coefficients, SubjectBlock block, LaneArray variability)
    {
        var sum =
            coefficients[0]
            + coefficients.From(1).Dot(variability, _markers)
            + coefficients.From(1 + _markers + _pairs.Length).Dot(block.Covariates, _covariates);
        for (var j = 0; j < _pairs.Length; j++)
            sum += coefficients[1 + _markers + j] * correlation.Cosine[_pairs[j]];
        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddAdjoint(
        in Lanes bar,
        int at,
        SubjectBlock block,
        LaneArray variability,
        LaneArray variabilityBar
    )
    {
        work.InputsBar[at] += bar;
        work.InputsBar.From(at + 1).AddScaled(bar, variability, _markers);
        work.InputsBar.From(at + 1 + _markers + _pairs.Length).AddScaled(bar, block.Covariates, _covariates);
        variabilityBar.AddScaled(bar, work.Inputs.From(at + 1), _markers);
        for (var j = 0; j < _pairs.Length; j++)
        {
            work.InputsBar[at + 1 + _markers + j] += bar * correlation.Cosine[_pairs[j]];
            correlation.ReverseCosine(
                _pairs[j],
                bar * work.Inputs[at + 1 + _markers + j],
                subject.ValueBar.From(_markers)
            );
        }
    }
}
