using JointThReg.Cli.Commands;

namespace JointThReg.Cli;

internal static class Program
{
    public static RootCommand Commands() =>
        new("Estimate how the level, slope and variability of repeated biomarkers move the time of an event.")
        {
            FitCommand.Create(),
            ValidateCommand.Create(),
            StanCommand.Create(),
            SummaryCommand.Create(),
            EffectsCommand.Create(),
            CurvesCommand.Create(),
            PredictCommand.Create(),
            CompareCommand.Create(),
            EvaluateCommand.Create(),
            SensitivityCommand.Create(),
            VerifyCommand.Create(),
            CheckCommand.Create(),
            ReportCommand.Create(),
            ManuscriptCommand.Create(),
            SimulateCommand.Create(),
            StudyCommand.Create(),
            CollectCommand.Create(),
            DoctorCommand.Create(),
        };

    private static Task<int> Main(string[] args) => CommandRunner.RunAsync(Commands(), args);
}
