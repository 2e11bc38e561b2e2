using System.Text.RegularExpressions;
using JointThReg.Data;
using JointThReg.Tests.Support;

namespace JointThReg.Tests;

public class LayoutTests
{
    private static readonly string _library = Repo.File("src", "JointThReg");

    private static readonly string[] _order =
        "Files Numerics Specification Data Model Likelihood Draws Stan Sampling Fitting Analysis Simulation Storage Report Workflows".Split(
            ' '
        );

    private static IEnumerable<(string Path, string[] Folders, string Text)> Sources() =>
        from file in Directory.EnumerateFiles(_library, "*.cs", SearchOption.AllDirectories)
        let path = Path.GetRelativePath(_library, file)
        let folders = path.Split(Path.DirectorySeparatorChar)[..^1]
        where folders is not ["bin" or "obj", ..]
        select (path, folders, File.ReadAllText(file));

    /// <summary>The later folders that a text names: in a using, or as the start of a qualified name.</summary>
    private static IEnumerable<string> LaterFoldersIn(string text, string folder) =>
        from later in _order.Skip(Array.IndexOf(_order, folder) + 1)
        let members = typeof(Cohort)
            .Assembly.GetTypes()
            .Select(type => type.FullName.Split('.', '+', '`'))
            .Where(name => name.Length > 2 && name[0] == "JointThReg" && name[1] == later)
            .Select(name => Regex.Escape(name[2]))
            .Distinct()
        where
            Regex.IsMatch(
                text,
                $@"\bJointThReg\.{later}\b|(?<![\w.]){later}\.({string.Join('|', members)})\b"
            )
        select later;

    [Fact]
    public void Every_file_is_in_a_known_folder_and_in_its_namespace()
    {
        Assert.Equal(
            _order.Order(),
            Sources().Select(source => source.Folders.FirstOrDefault()).Distinct().Order()
        );
        Assert.All(Sources(), source =>
            Assert.Contains($"namespace JointThReg.{string.Join('.', source.Folders)};", source.Text)
        );
    }

    [Fact]
    public void A_folder_uses_only_those_before_it() =>
        Assert.Empty(
            from source in Sources()
            from later in LaterFoldersIn(source.Text, source.Folders[0])
            select $"{source.Path} uses {later}"
        );

    [Theory]
    [InlineData("using JointThReg.Report.Plots;", "Report")]
    [InlineData("using static JointThReg.Draws.Quantile;", "Draws")]
    [InlineData("var time = Analysis.UserClock.At(0, 1);", "Analysis")]
    public void Each_way_to_name_a_later_folder_is_seen(string code, string later)
    {
        Assert.Equal([later], LaterFoldersIn(code, "Model"));
        Assert.Empty(LaterFoldersIn(code, later));
    }
}
