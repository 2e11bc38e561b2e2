using JointThReg.Specification;

namespace JointThReg.Simulation;

/// <summary>The short form of a design's [effect]: <c>TERM</c>, <c>TERM=LEVEL</c>, and either with <c>:MEASURE=X</c>.</summary>
internal static class EffectArgument
{
    /// <summary>Adds the table to the design's text, so that a study's copy of it is whole.</summary>
    /// <param name="time">On the user's clock; null for the usual one.</param>
    public static Design Apply(Design design, string text, double? time)
    {
        var origin = design.Spec.Data.Origin;
        if (design.Effect is not null)
            throw UserFile.Refuse(
                design.Name,
                "This design has an [effect] already.",
                "Change it there, and leave out --effect."
            );
        if (time <= origin)
            throw new InputException(
                $"--at is {time}, which is not after the origin, {origin}.",
                "Give a time on the data's own clock, origin included."
            );
        var options = ColumnArgument
            .Parse(text, [.. PlannedEffect.Measures], $"--effect {text}")
            .Allow(["column", .. PlannedEffect.Measures]);
        var term = options.Required("column").Text().Split('=', 2);
        var table = ModelFileWriter.Table(
            "[effect]",
            [
                ("term", term[0]),
                ("level", term.ElementAtOrDefault(1)),
                ("time", time - origin),
                .. PlannedEffect.Measures.Select(measure => (measure, (object?)options[measure]?.Number())),
            ]
        );
        try
        {
            return DesignFile.Parse($"{design.Text.TrimEnd()}\n\n{table}\n", design.Name);
        }
        catch (InputException exception)
        {
            // The lines that are at fault are in no file.
            throw new InputException([
                .. exception.Problems.Select(problem => problem with { File = $"--effect {text}" }),
            ]);
        }
    }
}
