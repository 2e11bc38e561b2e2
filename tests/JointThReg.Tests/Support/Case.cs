using System.CommandLine;
using System.CommandLine.Parsing;
using JointThReg.Cli.Options;
using JointThReg.Data;
using JointThReg.Files;

namespace JointThReg.Tests.Support;

/// <summary>Reads the files under Cases in this process, from the arguments of <c>jthr validate</c>.</summary>
internal static class Case
{
    /// <summary>The model of clean.csv, for which arguments may say <c>$M</c>.</summary>
    public const string Model = "--marker fsh --marker amh --covariate sex --covariate age";

    public static string Folder { get; } = Repo.File("tests", "JointThReg.Tests", "Cases");

    public static LoadedCohort Clean { get; } = Read("clean.csv $M");

    /// <param name="arguments">Split at spaces outside double quotes. A path may have ? or * in its last part.</param>
    /// <param name="folder">Where a file is looked for before it is under Cases.</param>
    public static LoadedCohort Read(string arguments, string folder = null) =>
        Read(CommandLineParser.SplitCommandLine(arguments.Replace("$M", Model)), folder);

    public static LoadedCohort Read(IEnumerable<string> arguments, string folder = null)
    {
        var (command, options) = (new Command("validate"), new ModelOptions());
        options.AddTo(command);
        var parsed = command.Parse([.. arguments.SelectMany(argument => Expand(argument, folder))]);
        Assert.Empty(parsed.Errors.Select(error => error.Message));
        return options.Load(parsed, takesCopies: true);
    }

    public static string Refusal(string arguments, string folder = null) =>
        Assert.Throws<InputException>(() => Read(arguments, folder)).Message;

    public static LoadedCohort ReadsAsClean(string arguments, string folder = null)
    {
        var loaded = Read(arguments, folder);
        AssertSame(Clean, loaded);
        return loaded;
    }

    /// <summary>Fails the test unless the two give the model the same numbers. Ids and names may differ.</summary>
    public static void AssertSame(LoadedCohort expected, LoadedCohort actual) =>
        Assert.Equal(Numbers(expected), Numbers(actual));

    private static IEnumerable<string> Numbers(LoadedCohort loaded) =>
        Data
            .Sample.Dump(loaded, withIds: false)
            .Zip(loaded.Cohort.Subjects, (line, subject) => $"{subject.Entry}|{subject.Lower}{line}");

    private static string[] Expand(string argument, string folder) =>
        (
            from root in (string[])[folder ?? Folder, Folder]
            let path = Path.Combine(root, argument)
            where Path.HasExtension(path) && Directory.Exists(Path.GetDirectoryName(path))
            select Directory.GetFiles(Path.GetDirectoryName(path), Path.GetFileName(path)).Order().ToArray()
        ).FirstOrDefault(files => files.Length > 0) ?? [argument];
}
