using System.Net;

namespace JointThReg.Report.Plots;

internal static class Markup
{
    /// <summary>Keeps text plain in HTML and SVG, in an element or a quoted attribute. XML forbids U+FFFE and U+FFFF.</summary>
    public static string Escape(string text) =>
        WebUtility.HtmlEncode(
            SafeText.ForTerminal(text).Replace('\ufffe', '\ufffd').Replace('\uffff', '\ufffd')
        );
}
