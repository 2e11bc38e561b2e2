using System.Text.RegularExpressions;

namespace JointThReg.Tests;

public class MarkdownLinkTests
{
    /// <summary>Named, so that the pages of installed packages and of builds are not searched.</summary>
    private static readonly string[] _folders = ["docs", "examples", "tests/JointThReg.Tests/Reference"];

    [Fact]
    public void Every_relative_link_and_anchor_resolves()
    {
        var pages = _folders
            .SelectMany(folder => Directory.GetFiles(Repo.File(folder), "*.md", SearchOption.AllDirectories))
            .Concat(Directory.GetFiles(Repo.Root, "*.md"))
            .ToList();

        var broken = pages
            .SelectMany(BrokenLinks, (page, link) => $"{Path.GetRelativePath(Repo.Root, page)}: {link}")
            .ToList();

        Assert.Contains(Repo.File("README.md"), pages);
        Assert.True(broken.Count == 0, string.Join('\n', broken));
    }

    [Fact]
    public void A_missing_file_or_heading_is_seen_and_code_is_passed_over()
    {
        using var folder = new TempFolder();
        folder.Write("b.md", "# A marker's `mean_at.csv`\n\n```\n# Comment\n```\n");
        var page = folder.Write(
            "a.md",
            """
            # Top
            [1](b.md#a-markers-mean_atcsv) [2](#top) [3](https://example.org/c.md) `beta[1](t)`
            [4](c.md) [5](b.md#top) [6](b.md#comment) [on two
            lines](#bottom)
            """
        );

        Assert.Equal(["c.md", "b.md#top", "b.md#comment", "#bottom"], BrokenLinks(page));
    }

    private static IEnumerable<string> BrokenLinks(string page) =>
        from link in Regex.Matches(
            Regex.Replace(Prose(page), "`[^`\n]*`", ""),
            @"\]\((?![a-z]+:)(([^)#]*)#?([^)]*))\)"
        )
        let file = link.Groups[2].Value
        let anchor = link.Groups[3].Value
        let target = file == "" ? page : Path.Combine(Path.GetDirectoryName(page), file)
        where !Path.Exists(target) || (anchor != "" && !Anchors(target).Contains(anchor))
        select link.Groups[1].Value;

    /// <summary>As GitHub makes them from headings.</summary>
    private static IEnumerable<string> Anchors(string page) =>
        from heading in Regex.Matches(Prose(page), "^#+ (.*)", RegexOptions.Multiline)
        select Regex.Replace(heading.Groups[1].Value.ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-');

    private static string Prose(string page) =>
        Regex.Replace(
            File.ReadAllText(page),
            "^```.*?^```",
            "",
            RegexOptions.Multiline | RegexOptions.Singleline
        );
}
