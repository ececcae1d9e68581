namespace LangPipe.Semantics.Sources;

/// <summary>The bytes of a file, or in a few words why there are none, such as "there is no such file".</summary>
internal readonly record struct FileContent(byte[]? Bytes, string? Problem = null);

/// <summary>A file with its size in bytes, or a folder, which has none.</summary>
internal readonly record struct FolderEntry(string Name, long? Size);

/// <summary>All that the compiler reads comes through here, so an editor can serve files that are not saved.</summary>
internal interface IFileSystem
{
    /// <summary>Null where nothing is kept from one compilation to the next.</summary>
    ParsedFiles? Parsed => null;

    FileContent Read(string path, int maxBytes);

    /// <summary>The names of the files in a folder, for suggestions; none if it cannot be listed.</summary>
    IEnumerable<string> List(string folder);

    /// <summary>What a folder holds, in no order and without links to other folders.</summary>
    IEnumerable<FolderEntry> Entries(string folder) => [];
}
