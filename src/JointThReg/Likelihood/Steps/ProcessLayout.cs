using JointThReg.Model.Parameters;

namespace JointThReg.Likelihood.Steps;

/// <summary>Where the coefficients of one cause's log y0 and drift stand in a <see cref="KernelLayout"/>. They are one run of places.</summary>
internal sealed class ProcessLayout
{
    public ProcessLayout(Dimensions size, int first)
    {
        var (predictors, scores) = (
            1 + size.Markers + size.Correlations.Length + size.Covariates,
            size.MixesEntry ? size.Scores : 0
        );
        (StartLoading, DriftLoading) = (first, first + size.Effects);
        (Start, Drift) = (DriftLoading + size.Effects, DriftLoading + size.Effects + predictors);
        (StartScores, DriftScores) = (Drift + predictors, Drift + predictors + scores);
        All = new(first, DriftScores + scores - first);
    }

    public Places All { get; }

    /// <summary>What each random effect adds to log y0.</summary>
    public int StartLoading { get; }

    public int DriftLoading { get; }

    /// <summary>The coefficients in log y0 of 1, each marker's variability, each chosen cosine (not standardised) and each covariate column.</summary>
    public int Start { get; }

    public int Drift { get; }

    /// <summary>For a <see cref="MixedEntryStep"/>: the coefficients in log y0 of the <see cref="Dimensions.Scores"/>.</summary>
    public int StartScores { get; }

    public int DriftScores { get; }
}
