using System.CommandLine;
using JointThReg.Cli;
using JointThReg.Cli.Commands;

var root = new RootCommand(
    "Estimate how the level, slope and variability of repeated biomarkers move the time of an event."
)
{
    FitCommand.Create(),
    ValidateCommand.Create(),
    StanCommand.Create(),
    SummaryCommand.Create(),
    CurvesCommand.Create(),
    PredictCommand.Create(),
    CompareCommand.Create(),
    EvaluateCommand.Create(),
    VerifyCommand.Create(),
    CheckCommand.Create(),
    ReportCommand.Create(),
    SimulateCommand.Create(),
    StudyCommand.Create(),
    CollectCommand.Create(),
    DoctorCommand.Create(),
};

return await CommandRunner.RunAsync(root, args);
