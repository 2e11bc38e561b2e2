using System.Text.Json.Nodes;

namespace JointThReg.Tests;

public class NoticesTests
{
    [Fact]
    public void Every_library_that_ships_has_its_notice()
    {
        var locked = JsonNode
            .Parse(File.ReadAllText(Repo.File("src", "JointThReg.Cli", "packages.lock.json")))["dependencies"]
            .AsObject()
            .First()
            .Value.AsObject();
        var listed = File.ReadLines(Repo.File("THIRD-PARTY-NOTICES.txt"))
            .Where(line => line.Contains("  Copyright"))
            .Select(line => line.Trim().Split(' ')[0]);

        Assert.Superset(
            locked
                .Where(package => package.Value["resolved"] is not null)
                .Select(package => package.Key)
                .ToHashSet(),
            listed.ToHashSet()
        );
    }
}
