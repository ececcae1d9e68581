using System.Text.Json;
using LangPipe.Model;
using LangPipe.Semantics;
using LangPipe.Semantics.Sources;

namespace LangPipe.Product.Tests.DataFiles;

/// <summary>
/// A model with its data files. Every model may use the pipe Iron, whose kilometre is down a part in 8761.
/// </summary>
internal sealed record Project(string Text, params (string Name, string Content)[] Files)
{
    public const string Iron = "pipe Iron { failure_rate = 1 /km/yr; repair_time = 1 h }\n";

    public JsonElement Json => Call("run", "--format", "json").Json;

    public Call Check => Call("check");

    public ComposedModel Model
    {
        get
        {
            using var folder = Save();
            var compilation = Compilation.Of(folder.Write("model.pnet", Iron + Text), new DiskFileSystem());
            return compilation.Model ?? throw new InvalidOperationException(string.Join('\n', compilation.Diagnostics));
        }
    }

    /// <summary>
    /// The chance that one of some lengths of Iron in a line is under repair, when they fail independently.
    /// </summary>
    public static double Down(params double[] metres) =>
        1 - metres.Aggregate(1.0, (up, length) => up / (1 + (length / 1000 / 8760)));

    private Call Call(string command, params string[] options)
    {
        using var folder = Save();
        return Langpipe.In(folder, Iron + Text, command, options);
    }

    private TempFolder Save()
    {
        var folder = new TempFolder();
        Array.ForEach(Files, file => folder.Write(file.Name, file.Content));
        return folder;
    }
}
