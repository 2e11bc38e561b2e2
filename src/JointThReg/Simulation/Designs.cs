using System.Globalization;
using System.Resources;

namespace JointThReg.Simulation;

internal static class Designs
{
    // NamedDesigns.resx embeds the files of examples/designs, so the copies that users read cannot go stale.
    private static readonly ResourceManager _named = new(
        "JointThReg.Simulation.NamedDesigns",
        typeof(Designs).Assembly
    );

    /// <summary>Those on which a term has no effect: the paper's model holds in the first, and each other breaks one assumption.</summary>
    public static IReadOnlyList<string> NullEffects { get; } =
    ["clean", "wander", "bend", "turn", "frailty", "spread", "linked"];

    public static IReadOnlyList<string> Names { get; } =
    ["paper-q1", "paper-q2", "swan", .. NullEffects, "signal", "late-entry"];

    /// <summary>A named design, or else a design file. A name means the same in every working folder.</summary>
    public static Design Load(string nameOrPath)
    {
        if (Names.Contains(nameOrPath))
            return DesignFile.Parse(_named.GetString(nameOrPath, CultureInfo.InvariantCulture)!, nameOrPath);
        if (!File.Exists(nameOrPath))
            throw new InputException(
                $"There is no design or design file '{nameOrPath}'.",
                $"Give one of {string.Join(", ", Names)}, or the path of a TOML design file or of a fit folder."
            );
        return DesignFile.Read(nameOrPath);
    }
}
