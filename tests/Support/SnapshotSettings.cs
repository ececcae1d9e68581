using System.Runtime.CompilerServices;

namespace LangPipe.Tests;

internal static class SnapshotSettings
{
    [ModuleInitializer]
    internal static void Initialise()
    {
        DiffEngine.DiffRunner.Disabled = true;
        DerivePathInfo((source, _, type, method) =>
            new PathInfo(Path.Combine(Path.GetDirectoryName(source)!, "Snapshots"), type.Name, method.Name));
    }
}
