using System.Net;
using System.Text;

namespace JointThReg.Report.Plots;

internal static class Markup
{
    /// <summary>Keeps text plain in HTML and SVG, in an element or a quoted attribute.</summary>
    public static string Escape(string text) => WebUtility.HtmlEncode(ForXml(text));

    /// <summary>XML forbids most control characters, U+FFFE, U+FFFF and half a surrogate pair.</summary>
    public static string ForXml(string text) =>
        Encoding
            .UTF8.GetString(Encoding.UTF8.GetBytes(SafeText.ForTerminal(text)))
            .Replace('\ufffe', '\ufffd')
            .Replace('\uffff', '\ufffd');
}
