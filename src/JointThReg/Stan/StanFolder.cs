using JointThReg.Likelihood;

namespace JointThReg.Stan;

/// <summary>Where <c>jthr stan</c> puts a program and its data. Other files in the folder are never touched.</summary>
internal sealed class StanFolder(string path, bool force)
{
    public const string Program = "model.stan";
    public const string Data = "data.json";

    private readonly FileSet _files = new(path, force, Program, Data);

    public void Write(JointModel model, StanForm form, CancellationToken cancellation) =>
        _files.Write(
            folder =>
            {
                File.WriteAllText(Path.Combine(folder, Program), StanProgram.Emit(model, form));
                StanData.Write(Path.Combine(folder, Data), model, form);
            },
            cancellation
        );
}
