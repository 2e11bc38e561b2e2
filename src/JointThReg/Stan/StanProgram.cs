using System.Text;
using JointThReg.Likelihood;
using JointThReg.Specification;

namespace JointThReg.Stan;

/// <summary>
/// Joins the files of stan/ into one program. Sizes are data, so the text depends only on the form, the set of
/// priors and <see cref="IsRich"/>, and a compiled program serves every cohort.
/// </summary>
internal static class StanProgram
{
    private const string Include = "#include ";

    public static string Emit(JointModel model, StanForm form) =>
        Emit(model.Cohort.Spec.Priors.Set, form, IsRich(model));

    /// <summary>Whether the model needs the slower program, which works subject by subject.</summary>
    public static bool IsRich(JointModel model) =>
        model.Shape.HasRichEvent || (model.Size.MixesEntry && model.Blocks.Any(block => block.AnyLate));

    public static string Emit(PriorSet priors, StanForm form, bool rich = false)
    {
        var program = new StringBuilder();
        Append(
            program,
            $"{(form == StanForm.Literal ? "literal" : "collapsed")}{(rich ? "-rich" : "")}.stan",
            "",
            priors
        );
        return program.ToString();
    }

    private static void Append(StringBuilder program, string file, string indent, PriorSet priors)
    {
        // The files name the default priors, so that they are valid Stan as they stand.
        var name = "stan/" + file.Replace("priors/default", $"priors/{PriorScale.Name(priors)}");
        using var reader = new StreamReader(
            typeof(StanProgram).Assembly.GetManifestResourceStream(name)
                ?? throw new InvalidOperationException($"The assembly lacks {name}.")
        );
        while (reader.ReadLine() is { } line)
        {
            var code = line.TrimStart();
            if (code.StartsWith(Include, StringComparison.Ordinal))
                Append(program, code[Include.Length..], indent + line[..^code.Length], priors);
            else
                program.Append(code.Length == 0 ? "" : indent + line).Append('\n');
        }
    }
}
