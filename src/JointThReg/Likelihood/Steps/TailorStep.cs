using System.Runtime.CompilerServices;
using JointThReg.Numerics;

namespace JointThReg.Likelihood.Steps;

/// <summary>
/// Gives each lane its own inputs, so that no later step knows of interactions or sites. A covariate that multiplies a marker's term
/// changes that subject's coefficient of the term, and a site shifts its subjects' intercepts.
/// </summary>
internal sealed class TailorStep(Workspace work)
{
    private readonly KernelLayout _at = work.At;
    private readonly int _betas = work.Size.Sites > 0 ? work.Size.Markers * work.Size.Basis : 0;

    /// <summary>Each shifted input, and its first site's shift.</summary>
    private readonly (int Own, int Shifts)[] _shifts =
        work.Size.Sites == 0
            ? []
            :
            [
                .. work.At.SiteMean.Select((shifts, q) => (work.At.Beta + q * work.Size.Basis, shifts)),
                .. work.At.Processes.Zip(work.At.SiteStart, (own, shifts) => (own.Start, shifts)),
                .. work.At.Processes.Zip(work.At.SiteDrift, (own, shifts) => (own.Drift, shifts)),
            ];

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Forward(SubjectBlock block)
    {
        var (inputs, modifiers) = (work.Inputs, block.Covariates.From(work.Size.Covariates));
        inputs.From(_at.SharedBeta).CopyTo(inputs.From(_at.Beta), _betas);
        for (var c = 0; c < _at.Processes.Length; c++)
        {
            var (first, count) = _at.Processes[c].All;
            inputs.From(_at.Shared[c].All.First).CopyTo(inputs.From(first), count);
            for (var m = 0; m < _at.Modifiers[c].Length; m++)
                inputs.From(first).AddScaled(modifiers[m], inputs.From(_at.Modifiers[c][m].All.First), count);
        }
        foreach (var (own, shifts) in _shifts)
            for (var lane = 0; lane < block.Count; lane++)
                inputs.At(own, lane) += inputs.At(shifts + block.Sites[lane], lane);
    }

    /// <summary>Moves the adjoints of the lanes' own inputs to the population's, and leaves them 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Reverse(SubjectBlock block)
    {
        var (bar, modifiers) = (work.InputsBar, block.Covariates.From(work.Size.Covariates));
        foreach (var (own, shifts) in _shifts)
            for (var lane = 0; lane < block.Count; lane++)
                bar.At(shifts + block.Sites[lane], lane) += bar.At(own, lane);
        bar.From(_at.SharedBeta).AddScaled(1, bar.From(_at.Beta), _betas);
        bar.From(_at.Beta).Clear(_betas);
        for (var c = 0; c < _at.Processes.Length; c++)
        {
            var (first, count) = _at.Processes[c].All;
            bar.From(_at.Shared[c].All.First).AddScaled(1, bar.From(first), count);
            for (var m = 0; m < _at.Modifiers[c].Length; m++)
                bar.From(_at.Modifiers[c][m].All.First).AddScaled(modifiers[m], bar.From(first), count);
            bar.From(first).Clear(count);
        }
    }
}
