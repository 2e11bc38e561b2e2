using JointThReg.Tests.Storage;

namespace JointThReg.Tests.Support;

/// <summary>A short fit of 40 synthetic subjects with one censored marker, made once for the tests that compare with it.</summary>
internal static class SmallFit
{
    private static readonly Lazy<Task<string>> _unbroken = new(async () =>
    {
        var folder = new TempFolder();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => folder.Dispose();
        Assert.Equal(NotConverged, (await Jthr.RunAsync(folder, Arguments())).ExitCode);
        return folder["fit"];
    });

    /// <summary>Its exit code: it is too short.</summary>
    public const int NotConverged = 3;

    public static Task<string> Unbroken => _unbroken.Value;

    /// <param name="more">Flags between spaces.</param>
    public static string[] Arguments(
        string more = "",
        int draws = 40,
        string data = null,
        string folder = "fit"
    ) =>
        [
            "fit",
            data ?? Format1.Data,
            "--out",
            folder,
            .. $"--origin 42 --marker x:lod=1.5 --covariate bmi --chains 2 --warmup 60 --draws {draws} {more}".Split(
                ' ',
                StringSplitOptions.RemoveEmptyEntries
            ),
        ];
}
