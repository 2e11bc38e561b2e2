using System.Text;
using System.Text.Unicode;

namespace JointThReg.Data.Tables.DataSets;

/// <summary>A data set's text, in the code page that it states. Without one that is known, text is UTF-8 if it can be.</summary>
internal sealed class TextDecoder
{
    public const int Utf8Page = 65001;

    private static readonly Encoding _western = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;

    private readonly Encoding? _stated;
    private bool _hasGuessed;

    /// <param name="codePage">Windows' number for it; 0 if there is none.</param>
    public TextDecoder(int codePage) =>
        _stated = codePage switch
        {
            Utf8Page => Encoding.UTF8,
            28591 => _western,
            > 0 and < ushort.MaxValue => CodePagesEncodingProvider.Instance.GetEncoding(codePage),
            _ => null,
        };

    public IEnumerable<string> Notes =>
        _hasGuessed
            ?
            [
                "states no encoding that is known, and is read as Windows-1252. If letters come out wrong, save it as UTF-8.",
            ]
            : [];

    /// <summary>0 if the name is not known.</summary>
    public static int CodePage(string name) =>
        name.ToUpperInvariant() is "UTF-8" or "UTF8"
            ? Utf8Page
            : CodePagesEncodingProvider.Instance.GetEncoding(name)?.CodePage ?? 0;

    /// <summary>Without the spaces or NULs that fill its field.</summary>
    public string Read(ReadOnlySpan<byte> bytes)
    {
        bytes = bytes.TrimEnd(" \0"u8);
        if (_stated is not null || Utf8.IsValid(bytes))
            return (_stated ?? Encoding.UTF8).GetString(bytes);
        _hasGuessed = true;
        return _western.GetString(bytes);
    }
}
