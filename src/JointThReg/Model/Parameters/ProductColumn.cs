namespace JointThReg.Model.Parameters;

/// <summary>A column of W that is the product of two others, each less its centre.</summary>
/// <param name="Modifier">A covariate's column of W.</param>
/// <param name="Other">Another covariate's, or a marker's term, whose centre is 0.</param>
internal sealed record ProductColumn(
    int Column,
    int Modifier,
    double ModifierCentre,
    int Other,
    double OtherCentre
)
{
    public double In(ReadOnlySpan<double> predictors) =>
        (predictors[Modifier] - ModifierCentre) * (predictors[Other] - OtherCentre);
}
