using System.Globalization;
using Serilog;
using Serilog.Core;

namespace JointThReg.Cli;

internal static class LogFile
{
    /// <summary>Each line starts with its time, by which the logs of a fit's pieces are merged.</summary>
    public static Logger Open(string path) =>
        new LoggerConfiguration()
            .WriteTo.File(
                path,
                outputTemplate: "{Timestamp:yyyy-MM-dd HH:mm:ss.fff zzz} {Level:u3} {Message:l}\n",
                formatProvider: CultureInfo.InvariantCulture
            )
            .CreateLogger();
}
