using JointThReg.Data.Tables;

namespace JointThReg.Cli.Options;

/// <summary>When a prediction is made, and for when.</summary>
/// <param name="toJudge">For one landmark that all share, and horizons that must be given.</param>
internal sealed class LandmarkFlags(bool toJudge)
{
    private const string Last = "last";

    private readonly Option<string> _landmark = new("--landmark")
    {
        Description =
            "The time, on the data's clock, up to which visits are used and subjects are event-free."
            + (toJudge ? "" : $" '{Last}' is each subject's last visit."),
        HelpName = toJudge ? "T" : $"T|{Last}",
        Required = true,
    };
    private readonly TimesOption _horizons = new(
        "Later times on that clock, not waits from the landmark."
            + (toJudge ? "" : " Default: the whole curve, on the fit's grid."),
        "--horizon"
    )
    {
        Required = toJudge,
    };

    public void AddTo(Command command) => command.AddAll(_landmark, _horizons);

    /// <returns>The landmark is null for each subject's last visit.</returns>
    public (double? Landmark, double[]? Horizons) Read(ParseResult parsed, double origin)
    {
        var (text, horizons) = (parsed.GetRequiredValue(_landmark), _horizons.Read(parsed, origin));
        if (text == Last && !toJudge)
            return (null, horizons);
        if (Cell.Number(text) is not { } landmark || landmark < origin)
            throw new InputException(
                $"--landmark has '{text}', which is not a time at or after the origin, {origin}.",
                "Give one time on the data's own clock, origin included."
            );
        return horizons?[0] <= landmark
            ? throw new InputException(
                $"--horizon has {horizons[0]}, which is not after the landmark, {landmark}.",
                "Give times on the data's own clock, not waits from the landmark."
            )
            : (landmark, horizons);
    }
}
