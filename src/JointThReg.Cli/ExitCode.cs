namespace JointThReg.Cli;

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int NotConverged = 3;
    public const int Differs = 4;
    public const int Interrupted = 130;
    public const int Terminated = 143;
}
