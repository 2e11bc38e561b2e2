using System.CommandLine;
using JointThReg.Data;
using JointThReg.Model.Event;

namespace JointThReg.Cli.Options;

/// <summary>States what the time-varying covariates do.</summary>
internal sealed class PathOption : Option<string[]>
{
    /// <param name="usual">What they do without it, as a sentence.</param>
    public PathOption(string usual)
        : base("--path") =>
        (HelpName, Description) = (
            "COLUMN=VALUE[@TIME]",
            $"A time-varying covariate takes this value from this time on; repeat for each change. {usual}"
        );

    /// <inheritdoc cref="StatedPath.Parse"/>
    public StatedPath Read(ParseResult parsed, Cohort cohort, double start = 0) =>
        StatedPath.Parse(parsed.GetValue(this) ?? [], cohort, start);
}
