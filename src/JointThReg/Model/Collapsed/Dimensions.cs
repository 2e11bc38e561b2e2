namespace JointThReg.Model.Collapsed;

/// <summary>The sizes that the gradient's loops run over.</summary>
internal sealed class Dimensions
{
    public Dimensions(ModelShape shape)
    {
        HasEvent = shape.HasEvent;
        Markers = shape.Markers.Count;
        Pairs = shape.Pairs.Count;
        Covariates = shape.Covariates.Sum(covariate => covariate.ColumnCount);
        Fixed = [.. shape.Markers.Select(marker => marker.Degree + 1)];
        Random = [.. shape.Markers.Select(marker => marker.Random)];
        FirstEffect = [.. Random.Select((_, q) => Random.Take(q).Sum())];
        Effects = Random.Sum();
        Basis = Fixed.DefaultIfEmpty(0).Max();
    }

    public bool HasEvent { get; }

    /// <summary>Q.</summary>
    public int Markers { get; }

    public int Pairs { get; }

    /// <summary>Columns of the design row Z.</summary>
    public int Covariates { get; }

    /// <summary>Columns of the time basis: the largest of <see cref="Fixed"/>.</summary>
    public int Basis { get; }

    /// <summary>Random effects of all markers together.</summary>
    public int Effects { get; }

    /// <summary>How many leading columns of the basis each marker's mean has.</summary>
    public int[] Fixed { get; }

    /// <summary>How many leading columns of the basis vary between subjects; at most <see cref="Fixed"/>.</summary>
    public int[] Random { get; }

    /// <summary>Where each marker's random effects start among all of them.</summary>
    public int[] FirstEffect { get; }

    /// <summary>Sampled for each subject: the log variances, the cosines and, with a marker and an event, one number for log y0.</summary>
    public int SubjectLatents => Markers == 0 ? 0 : Markers + Pairs + (HasEvent ? 1 : 0);

    /// <summary>The column of W that holds a marker's first random effect.</summary>
    public int EffectColumn(int marker) => 1 + FirstEffect[marker] + marker;

    public int VariabilityColumn(int marker) => EffectColumn(marker) + Random[marker];

    public int CovariateColumn(int covariate) => 1 + Effects + Markers + covariate;
}
