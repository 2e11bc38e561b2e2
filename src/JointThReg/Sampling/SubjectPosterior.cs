namespace JointThReg.Sampling;

/// <summary>What the run learnt of each subject, in the cohort's order and the user's units.</summary>
/// <param name="Quantities">
/// <c>fsh.intercept</c>, <c>fsh.slope</c> and <c>fsh.variance</c> for each marker, <c>fsh:amh.correlation</c> for
/// each pair, then <c>y0</c> and <c>drift</c>.
/// </param>
/// <param name="Mean">By subject, then quantity.</param>
/// <param name="Sd">By subject, then quantity.</param>
/// <param name="EventTimeMedian">From the origin: observed, or the posterior median if censored. May be infinite.</param>
/// <param name="EventShare">The posterior probability that the subject's event ever comes.</param>
/// <param name="Store">A thinned set of joint draws, of bounded size.</param>
internal sealed record SubjectPosterior(
    IReadOnlyList<string> Quantities,
    double[][] Mean,
    double[][] Sd,
    double[] EventTimeMedian,
    double[] EventShare,
    IReadOnlyList<SubjectDraw> Store
)
{
    /// <summary>
    /// The posterior means of the markers' terms of W, by subject and then term. Only a run of the markers alone has them, and
    /// no file keeps them.
    /// </summary>
    public IReadOnlyList<double> TermMeans { get; init; } = [];
}
