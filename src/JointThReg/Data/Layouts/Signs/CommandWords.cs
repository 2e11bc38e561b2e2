using System.Text.RegularExpressions;
using JointThReg.Specification;

namespace JointThReg.Data.Layouts.Signs;

/// <summary>Edits a command line whose words were quoted by <see cref="ColumnArgument.ForShell"/>.</summary>
internal static partial class CommandWords
{
    public static IEnumerable<string> Of((string Flag, string? Value) item) =>
        item.Value is null ? [item.Flag] : [item.Flag, ColumnArgument.ForShell(item.Value)];

    /// <summary>Null if the sign changes a marker that is the model file's.</summary>
    public static string? Edit(string command, Sign sign)
    {
        List<string> words = [.. Word().Matches(command).Select(match => match.Value)];
        int[] markers =
        [
            .. words.Index().Where(word => word.Item == "--marker").Select(word => word.Index + 1),
        ];
        foreach (var (q, option) in sign.MarkerOptions)
        {
            if (q >= markers.Length)
                return null;
            var (word, column) = (words[markers[q]], sign.Spec!.Markers[q].Column);
            var lead =
                word == ColumnArgument.ForShell(column) ? ":"
                : word == ColumnArgument.ForShell(column + ":") ? ""
                : ",";
            words[markers[q]] += ColumnArgument.ForShell(lead + option);
        }
        foreach (var (flag, value) in sign.Flags)
            while (words.IndexOf(flag) is >= 0 and var at)
                words.RemoveRange(
                    at,
                    value is null && !bool.TryParse(words.ElementAtOrDefault(at + 1), out _) ? 1 : 2
                );
        words.InsertRange(
            words.IndexOf("--") is >= 0 and var end ? end : words.Count,
            sign.Flags.SelectMany(Of)
        );
        return string.Join(' ', words);
    }

    [GeneratedRegex(@"('[^']*'|\\'|[^ '\\])+")]
    private static partial Regex Word();
}
