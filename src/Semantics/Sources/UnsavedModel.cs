using System.Text;

namespace LangPipe.Semantics.Sources;

/// <summary>Some files, and among them a model that is so far only text.</summary>
internal sealed class UnsavedModel(IFileSystem files, string modelPath, string text) : IFileSystem
{
    public ParsedFiles? Parsed => files.Parsed;

    public FileContent Read(string path, int maxBytes) =>
        path == modelPath ? new FileContent(Encoding.UTF8.GetBytes(text)) : files.Read(path, maxBytes);

    public IEnumerable<string> List(string folder) => files.List(folder);
}
