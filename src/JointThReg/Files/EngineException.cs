namespace JointThReg.Files;

/// <summary>The engine or the system failed, through no fault of the input. The command line exits with 1.</summary>
internal class EngineException(string message, Exception? cause = null) : Exception(message, cause);
