using CliWrap;
using CliWrap.Buffered;
using JointThReg.Specification;
using JointThReg.Storage;

namespace JointThReg.Workflows;

/// <summary>A job array that runs a command's pieces, and a job that collects them, as scripts that the user can read and edit.</summary>
/// <param name="Kind">The command's name.</param>
/// <param name="Jthr">The words that start this program.</param>
/// <param name="Piece">The arguments of one task, up to the flag that says which piece it is.</param>
/// <param name="Suffix">Follows the task's number in that flag's value.</param>
/// <param name="Options">For sbatch, as <c>--name=value</c>, each checked by <see cref="IsPlain"/>.</param>
internal sealed record SlurmJobs(
    string Kind,
    int Tasks,
    IReadOnlyList<string> Jthr,
    IReadOnlyList<string> Piece,
    string Suffix,
    IReadOnlyList<string> Collect,
    IReadOnlyList<string> Options
)
{
    private const string Array = "--array=";

    /// <summary>Set in both jobs, so that they need not inherit them.</summary>
    public IEnumerable<(string Name, string Value)> Variables { get; init; } = [];

    /// <summary>An #SBATCH line has no reliable quoting, so its value must need none.</summary>
    public static bool IsPlain(string value) =>
        value.Length > 0 && value.All(c => c is > ' ' and <= '~' and not ('"' or '\'' or '#' or '\\'));

    /// <returns>The path of the script that submits both jobs.</returns>
    public string Write(string target)
    {
        var folder = Directory.CreateDirectory(Path.Combine(target, StagedFolder.SlurmName)).FullName;
        Script(
            "array.sh",
            Job(
                Kind == "sensitivity"
                    ? "One task for each analysis. A task that is requeued starts its analysis again."
                    : $"One task for each piece of the {Kind}. A task that is requeued goes on from its checkpoints.",
                [$"--job-name=jthr-{Kind}", Range()],
                $"{Words(Piece)} \"${{SLURM_ARRAY_TASK_ID}}{Suffix}\""
            )
        );
        Script(
            "collect.sh",
            Job(
                Collect[0] == Kind
                    ? "Runs any piece that is missing, and merges them all."
                    : "Merges the pieces, or names those that are missing.",
                ["--job-name=jthr-collect"],
                Words(Collect)
            )
        );
        Script(
            "submit.sh",
            """
            #!/bin/sh
            # Submits both jobs. Run it again after a failure: what is done is not done twice.
            set -eu
            cd "$(dirname "$0")"
            # Slurm would take a % in the folder's name for a pattern.
            logs=$(pwd | sed 's/%/%%/g')
            # SBATCH_ACCOUNT and its kin beat a script's #SBATCH lines, but not the command line, so those lines go there too.
            set -f
            stated() { sed -n "/[\"']/d; s/[[:space:]]#.*//; s/^#SBATCH //p" "$1"; }
            array=$(sbatch $(stated array.sh) --parsable --output="$logs/task-%a.log" array.sh)
            array=${array%%;*}
            echo "Submitted the array as job $array."
            # After any end of the array, so that a failure is reported and this job does not wait for ever.
            collect=$(sbatch $(stated collect.sh) --parsable --output="$logs/collect.log" --dependency="afterany:$array" collect.sh)
            echo "Submitted the collection as job ${collect%%;*}."

            """
        );
        return Path.Combine(target, StagedFolder.SlurmName, "submit.sh");

        void Script(string name, string text)
        {
            var path = Path.Combine(folder, name);

            // The user may have edited it.
            if (File.Exists(path) && File.ReadAllText(path) != text)
                File.Move(path, FileSwap.FreeName(path));
            AtomicFile.WriteText(path, text);
            if (!OperatingSystem.IsWindows())
                File.SetUnixFileMode(path, File.GetUnixFileMode(path) | UnixFileMode.UserExecute);
        }
    }

    public static void RequireSbatch()
    {
        var folders = (Environment.GetEnvironmentVariable("PATH") ?? "").Split(Path.PathSeparator);
        if (!folders.Any(folder => File.Exists(Path.Combine(folder, "sbatch"))))
            throw new EngineException(
                "There is no sbatch on the PATH. Run this on a Slurm login node, or add --dry-run to write the scripts only."
            );
    }

    /// <returns>What the script printed.</returns>
    public static async Task<string> SubmitAsync(string script, CancellationToken cancellation)
    {
        var result = await Cli.Wrap("sh")
            .WithArguments([Path.GetFullPath(script)])
            .WithValidation(CommandResultValidation.None)
            .ExecuteBufferedAsync(cancellation);
        var remedy = result.StandardError.Contains("Invalid job array", StringComparison.OrdinalIgnoreCase)
            ? "An array must have fewer tasks than the cluster's MaxArraySize, which 'scontrol show config' gives: ask for fewer --shards or --chains, or mend --slurm-option array."
            : $"Slurm refused a job; mend the flags, or edit the scripts and run {script}.";
        return result.IsSuccess
            ? result.StandardOutput
            : throw new EngineException(
                $"{(result.StandardOutput + result.StandardError).Trim().ReplaceLineEndings(" ").TrimEnd('.')}. {remedy}"
            );
    }

    private static bool IsRange(string option) => option.StartsWith(Array, StringComparison.Ordinal);

    /// <summary>The user's own, which may be only a limit such as %4. The collecting job is no array.</summary>
    private string Range() =>
        Options.LastOrDefault(IsRange)?[Array.Length..] switch
        {
            null => $"{Array}1-{Tasks}",
            ['%', ..] and var limit => $"{Array}1-{Tasks}{limit}",
            var own => Array + own,
        };

    /// <summary>A flag to a line.</summary>
    private string Words(IEnumerable<string> arguments) =>
        string.Concat(
            Jthr.Concat(arguments)
                .Select(
                    (word, i) =>
                        (
                            i == 0 ? ""
                            : word.StartsWith("--", StringComparison.Ordinal) ? " \\\n  "
                            : " "
                        ) + ColumnArgument.ForShell(word)
                )
        );

    private string Job(string purpose, string[] own, string command) =>
        $"""
            #!/bin/sh
            # {purpose}
            {string.Join(
                '\n',
                own.Concat(["--open-mode=append", "--requeue", "--ntasks=1", .. Options.Where(option => !IsRange(option))]).Select(option =>
                    $"#SBATCH {option}"
                )
            )}

            cd {ColumnArgument.ForShell(Environment.CurrentDirectory)} || exit 1
            {string.Concat(Variables.Select(variable => $"export {ColumnArgument.ForShell($"{variable.Name}={variable.Value}")}\n"))}exec {command}

            """;
}
